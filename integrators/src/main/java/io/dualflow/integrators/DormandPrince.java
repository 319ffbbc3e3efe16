package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Space;
import io.dualflow.core.Tableau;
import io.dualflow.core.VectorField;
import java.util.Arrays;

/**
 * The Dormand–Prince 5(4) pair with a PI controller. The error is measured against the rate, not against {@code λ}:
 * late in a run {@code λ} is huge, and a tiny relative error in it would swamp the residual.
 */
record DormandPrince(double firstStep, double tolerance, double lipschitz) implements Integrator {
    private static final Tableau FIFTH_ORDER = new Tableau(
            5,
            new double[][] {
                {1 / 5.0},
                {3 / 40.0, 9 / 40.0},
                {44 / 45.0, -56 / 15.0, 32 / 9.0},
                {19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0},
                {9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0}
            },
            new double[] {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0});

    /** The fifth-order weights minus the fourth-order ones; the last is for the rate at the new point. */
    private static final double[] ERROR = {
        71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0
    };

    /** On a linear flow the estimate is at most this times {@code (hL)⁴}, for {@code hL ≤ 1}. */
    private static final double ERROR_CONSTANT = 1.2e-3;

    /** Gustafsson's gains, divided by the order of the estimate. */
    private static final double PRESENT_GAIN = 0.7 / 4;

    private static final double PAST_GAIN = 0.4 / 4;
    private static final double SAFETY = 0.9;

    private static final Slot<Double> NEXT_STEP = Slot.real("step", Double.NaN);
    private static final Slot<Double> LAST_ERROR = Slot.real("error", 1);

    @Override
    public double advance(VectorField field, Point from, double[] next, RunState state) {
        Space space = field.space();
        double speed = space.norm(from.rate());
        // What the estimate shows below this step is a kink or an inexact regularizer, which shorter steps do not cure.
        double shortest = Math.min(1, Math.pow(tolerance / ERROR_CONSTANT, 0.25)) / lipschitz;
        double step = state.find(NEXT_STEP).orElse(firstStep);
        while (true) {
            double[][] stages = Arrays.copyOf(FIFTH_ORDER.step(field, from, step, next, state), ERROR.length);
            double[] arrival = state.scratch("arrival", next.length);
            field.evaluate(next, arrival);
            stages[ERROR.length - 1] = arrival;
            double[] estimate = state.scratch("estimate", next.length);
            Arrays.fill(estimate, 0);
            for (int k = 0; k < ERROR.length; k++) {
                for (int i = 0; i < estimate.length; i++) {
                    estimate[i] += ERROR[k] * stages[k][i];
                }
            }
            double error = speed > 0 ? Math.max(1e-4, space.norm(estimate) / (tolerance * speed)) : 1;
            boolean slower = space.norm(arrival) <= speed || step * lipschitz <= 1;
            if ((error <= 1 && slower) || step <= shortest) {
                double change = SAFETY * Math.pow(error, -PRESENT_GAIN) * Math.pow(state.get(LAST_ERROR), PAST_GAIN);
                state.set(NEXT_STEP, Math.max(shortest, step * Math.min(5, change)));
                state.set(LAST_ERROR, Math.min(1, error));
                return step;
            }
            double cut = error > 1 ? Math.max(0.2, SAFETY * Math.pow(error, -0.25)) : 0.5;
            step = Math.max(shortest, step * cut);
        }
    }

    @Override
    public int order() {
        return FIFTH_ORDER.order();
    }

    @Override
    public void interpolate(Point from, Point to, double time, double[] dual, RunState state) {
        Tableau.interpolate(from, to, time, dual);
    }
}
