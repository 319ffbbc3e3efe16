package io.dualflow.stoppingrules;

import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.List;

/**
 * Stops where unseen samples are predicted best: by {@link HeldOutValidation} if the data name some, else by
 * {@link CrossValidation}.
 */
public final class AutoProvider implements StoppingRuleProvider {
    static final Parameter<Double> PATIENCE = Parameter.real(
                    "patience", "The search ends when the score has risen and t is this many times the best time.")
            .where("above 1", value -> value > 1)
            .withDefault(3.0);
    private static final Parameter<Double> GAIN = Parameter.real(
                    "min-gain",
                    "With held-out samples: each factor e in time must lower the score by this share, or is not worth the wait.")
            .where("from 0 to 0.1", value -> value >= 0 && value <= 0.1)
            .withDefault(0.005);
    private static final Parameter<Double> MISFIT = Parameter.real(
                    "max-misfit", "A best residual above so many noise levels means a wrong model: the run is stalled.")
            .where("above 1", value -> value > 1)
            .withDefault(10.0);

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "Cross-validation, checked against an estimate of the noise. It needs no noise level.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PATIENCE, GAIN, MISFIT);
    }

    @Override
    public boolean validates() {
        return true;
    }

    @Override
    public StoppingRule create(Arguments arguments, double lipschitz) {
        MisfitCheck check = new MisfitCheck(arguments.get(MISFIT));
        HeldOutValidation heldOut =
                new HeldOutValidation(arguments.get(PATIENCE), arguments.get(GAIN), lipschitz, check);
        StoppingRule generalized = new CrossValidation(arguments.get(PATIENCE), lipschitz, check);
        return (trajectory, state) -> HeldOutValidation.applies(trajectory, state.child("rehearsal"))
                ? heldOut.observe(trajectory, state.child("rehearsal"))
                : generalized.observe(trajectory, state);
    }
}
