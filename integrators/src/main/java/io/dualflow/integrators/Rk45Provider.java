package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** Provides {@link DormandPrince}. */
public final class Rk45Provider implements IntegratorProvider {
    private static final Parameter<Double> STEP =
            Parameter.positive("step", "The first step to try.").optional("1/L");
    private static final Parameter<Double> TOLERANCE = Parameter.positive(
                    "tolerance", "The error allowed in a step, relative to the distance that it covers.")
            .where("and below 1", value -> value < 1)
            .withDefault(1e-3);

    @Override
    public String name() {
        return "rk45";
    }

    @Override
    public String description() {
        return "The adaptive Dormand-Prince method with PI step control.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STEP, TOLERANCE);
    }

    @Override
    public Integrator create(Arguments arguments, double lipschitz) {
        return new DormandPrince(arguments.getOrDerive(STEP, () -> 1 / lipschitz), arguments.get(TOLERANCE), lipschitz);
    }
}
