package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** Provides {@link Chebyshev}. */
public final class RkcProvider implements IntegratorProvider {
    private static final Parameter<Double> STEP = Parameter.positive(
                    "step", "The shortest step. Any length is stable, since stages are added to suit.")
            .optional("1/L");
    static final Parameter<Double> GROWTH = Parameter.real(
                    "growth", "A step is at least this share of the time so far; 0 keeps it fixed.")
            .where("from 0 to 1", value -> value >= 0 && value <= 1)
            .withDefault(0.25);

    @Override
    public String name() {
        return "rkc";
    }

    @Override
    public String description() {
        return "Stabilized Runge-Kutta-Chebyshev: the same flow, at a cost that grows only as the root of t.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STEP, GROWTH);
    }

    @Override
    public Integrator create(Arguments arguments, double lipschitz) {
        return new Chebyshev(arguments.getOrDerive(STEP, () -> 1 / lipschitz), arguments.get(GROWTH), lipschitz);
    }
}
