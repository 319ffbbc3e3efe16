package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.VectorField;

/**
 * Nesterov's accelerated gradient method on the dual problem, with momentum {@code (n − 1)/(n + 3)}. The points that
 * it reports are the extrapolated ones, so a step costs one evaluation.
 *
 * <p>This is not the flow, and its residual can rise. Its time is what the same recurrence makes of {@code t′ = 1}:
 * about {@code n²h/10}. Modes that are still far from converged have then moved just as the flow would by that time.
 */
record Nesterov(double step, boolean isStable) implements Integrator {
    /** With momentum near 1, the stiffest mode grows past this {@code hL}. */
    static final double STABILITY_LIMIT = 4 / 3.0;

    /**
     * The textbook value is 2. With 3 a run takes a few more steps, but converged modes ring less, so the residual
     * crosses its target where the flow's would.
     */
    private static final double FRICTION = 3;

    /** The steps since the last restart. */
    private static final Slot<Long> COUNT = Slot.count("count");
    /** The time by which the reported point is ahead of the anchor. */
    private static final Slot<Double> LEAD = Slot.real("lead", 0);

    @Override
    public double advance(VectorField field, Point from, double[] next, RunState state) {
        double[] anchor = state.array("anchor", next.length);
        long count = state.get(COUNT) + 1;
        for (int i = 0; i < next.length; i++) {
            double descended = from.dual()[i] + step * from.rate()[i];
            next[i] = descended - anchor[i];
            anchor[i] = descended;
        }
        // O'Donoghue and Candès's restart: drop the momentum once it points uphill.
        if (field.space().inner(from.rate(), next) < 0) {
            count = 1;
        }
        double momentum = (count - 1) / (count + FRICTION);
        for (int i = 0; i < next.length; i++) {
            next[i] = anchor[i] + momentum * next[i];
        }
        double lead = momentum * (state.get(LEAD) + step);
        state.set(COUNT, count);
        state.set(LEAD, lead);
        return step + lead;
    }

    @Override
    public int order() {
        return 0;
    }
}
