package io.dualflow.core.internal.flow;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Space;

/**
 * Keeps steps safe under a regularizer whose curvature has no global bound. The integrator is shown {@code Φ/s}, which
 * has the flow's path on a slower clock, and {@code s} follows the stiffness that the steps meet.
 *
 * <p>A step shows the stiffness {@code μ = ‖ΔΦ‖²/⟨−ΔΦ, Δλ⟩}, which by Baillon and Haddad's theorem is at most the
 * Lipschitz constant along it. It costs no evaluation. Euler's step {@code h} lowers the residual exactly if
 * {@code hμ ≤ 2}, so a step with {@code μ > 2L} is taken again, slower.
 */
record StiffnessControl(double lipschitz, RunState state) {
    /** Each step, {@code s} may fall to this share. A stiff mode that this lets loose soon shows in {@code μ}. */
    private static final double EASING = 0.98;

    /** An exponential that overshoots shows a far greater {@code μ} than a shorter step will meet. */
    private static final double MOST_SLOWING = 4;

    /**
     * A change of {@code λ′} can be put down to rounding only below this share of {@code ‖λ′(0)‖}. A larger change is
     * real even if a shorter step does not shrink it, as when {@code x} meets a bound.
     */
    private static final double MOST_ROUNDING = 1e-3;

    private static final Slot<Double> FACTOR = Slot.real("factor", 1);
    private static final Slot<Double> FIRST_SPEED = Slot.real("first-speed", Double.NaN);

    /**
     * A change of {@code Φ} below this may be rounding. It grows with {@code λ}, and depends on the operator's
     * precision.
     */
    private static final Slot<Double> ROUNDING = Slot.real("rounding", 0);

    /** The change of {@code Φ} over the step that has just been rejected. */
    private static final Slot<Double> FAILED_CHANGE = Slot.real("failed-change", Double.POSITIVE_INFINITY);

    /** Returns {@code s}. */
    double factor() {
        return state.get(FACTOR);
    }

    /** Looks at a step, sets {@code s} for the next, and returns whether this one may stand. */
    boolean accepts(Space space, Integrator.Point from, Integrator.Point to) {
        if (state.find(FIRST_SPEED).isEmpty()) {
            state.set(FIRST_SPEED, space.norm(from.rate()));
        }
        double squared = 0;
        double along = 0;
        for (int i = 0; i < from.rate().length; i++) {
            double part = from.rate()[i] - to.rate()[i];
            squared += space.weight(i) * part * part;
            along += space.weight(i) * part * (to.dual()[i] - from.dual()[i]);
        }
        double change = Math.sqrt(squared) * factor();
        if (change > state.get(FAILED_CHANGE) / 2
                && change < MOST_ROUNDING * state.get(FIRST_SPEED)
                && squared > 2 * lipschitz * along) {
            // A true change would have shrunk with the step. Slowing further would bring the flow to a halt.
            state.set(ROUNDING, Math.max(state.get(ROUNDING), 4 * change));
        }
        double ratio = squared == 0 ? 0 : along > 0 ? squared / along / lipschitz : Double.POSITIVE_INFINITY;
        ratio = change <= state.get(ROUNDING) ? Math.min(1, ratio) : ratio;
        state.set(FAILED_CHANGE, ratio <= 2 ? Double.POSITIVE_INFINITY : change);
        state.set(FACTOR, factor() * (ratio < MOST_SLOWING ? Math.max(EASING, ratio) : MOST_SLOWING));
        return ratio <= 2 || !Double.isFinite(factor());
    }
}
