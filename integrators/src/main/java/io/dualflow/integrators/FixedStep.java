package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.VectorField;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;

/** A Runge–Kutta method with a constant step. */
record FixedStep(Tableau tableau, double step, boolean isStable) implements Integrator {
    static final Parameter<Double> STEP =
            Parameter.positive("step", "The time step.").optional("1/L, at which the residual never rises");

    static FixedStep of(Tableau tableau, Arguments arguments, double lipschitz) {
        double step = arguments.getOrDerive(STEP, () -> 1 / lipschitz);
        return new FixedStep(tableau, step, step * lipschitz <= tableau.stabilityLimit());
    }

    @Override
    public double advance(VectorField field, Point from, double[] next, RunState state) {
        tableau.step(field, from, step, next, state);
        return step;
    }

    @Override
    public int order() {
        return tableau.order();
    }

    @Override
    public void interpolate(Point from, Point to, double time, double[] dual, RunState state) {
        if (order() > 2) {
            Hermite.interpolate(from, to, time, dual);
        } else {
            Integrator.super.interpolate(from, to, time, dual, state);
        }
    }
}
