package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** Provides {@link ImplicitEuler}. */
public final class ImplicitProvider implements IntegratorProvider {
    private static final Parameter<Double> STEP = Parameter.positive("step", "The shortest step. Any length is stable.")
            .optional("1/L");

    @Override
    public String name() {
        return "implicit";
    }

    @Override
    public String description() {
        return "Implicit Euler, at a cost that grows as the logarithm of t: for a small or low-rank operator, or for l2 without bounds. Elsewhere it steps as rkc does.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STEP, RkcProvider.GROWTH);
    }

    @Override
    public Integrator create(Arguments arguments, double lipschitz) {
        return new ImplicitEuler(new Chebyshev(
                arguments.getOrDerive(STEP, () -> 1 / lipschitz), arguments.get(RkcProvider.GROWTH), lipschitz));
    }
}
