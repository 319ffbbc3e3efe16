package io.dualflow.stoppingrules;

import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.List;

/** Provides {@link Discrepancy}. */
public final class DiscrepancyProvider implements StoppingRuleProvider {
    private static final Parameter<Double> TAU = Parameter.real("tau", "The residual to stop at, in noise levels.")
            .where("of at least 1", value -> value >= 1)
            .withDefault(1.02);

    @Override
    public String name() {
        return "discrepancy";
    }

    @Override
    public String description() {
        return "Stops where the residual falls to tau times the noise level.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TAU);
    }

    @Override
    public StoppingRule create(Arguments arguments, double lipschitz) {
        return new Discrepancy(arguments.get(TAU), lipschitz);
    }
}
