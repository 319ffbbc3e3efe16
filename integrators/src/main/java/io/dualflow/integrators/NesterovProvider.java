package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** Provides {@link Nesterov}. */
public final class NesterovProvider implements IntegratorProvider {
    /** In units of {@code 1/L}. At nine tenths of the stability limit, the stiffest mode still shrinks by 30% a step. */
    private static final double USUAL_STEP = 1.2;

    private static final Parameter<Double> STEP = Parameter.positive(
                    "step", "The gradient step, before momentum is added.")
            .optional("1.2/L");

    @Override
    public String name() {
        return "nesterov";
    }

    @Override
    public String description() {
        return "Nesterov's momentum with restarts: the fewest evaluations, but the residual may rise.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STEP);
    }

    @Override
    public Integrator create(Arguments arguments, double lipschitz) {
        double step = arguments.getOrDerive(STEP, () -> USUAL_STEP / lipschitz);
        return new Nesterov(step, step * lipschitz <= Nesterov.STABILITY_LIMIT);
    }
}
