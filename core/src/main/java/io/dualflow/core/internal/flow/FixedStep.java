package io.dualflow.core.internal.flow;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Tableau;
import io.dualflow.core.VectorField;

/** A Runge–Kutta method with a constant step. */
public record FixedStep(Tableau tableau, double step, boolean isStable) implements Integrator {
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
            Tableau.interpolate(from, to, time, dual);
        } else {
            Integrator.super.interpolate(from, to, time, dual, state);
        }
    }
}
