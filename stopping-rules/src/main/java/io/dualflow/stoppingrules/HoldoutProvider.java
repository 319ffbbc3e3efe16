package io.dualflow.stoppingrules;

import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.List;

/** Provides {@link Holdout}. */
public final class HoldoutProvider implements StoppingRuleProvider {
    private static final Parameter<Double> FRACTION = Parameter.positive(
                    "fraction", "The share of samples to hold out.")
            .where("and at most 0.5", value -> value <= 0.5)
            .withDefault(0.1);
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", "Picks the samples.").withDefault(1);

    @Override
    public String name() {
        return "holdout";
    }

    @Override
    public String description() {
        return "Stops where a second run best predicts samples that it has not seen.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FRACTION, SEED, AutoProvider.PATIENCE);
    }

    @Override
    public StoppingRule create(Arguments arguments, double lipschitz) {
        return new Holdout(
                arguments.get(FRACTION), arguments.get(SEED), arguments.get(AutoProvider.PATIENCE), lipschitz);
    }
}
