package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import java.util.Optional;

/**
 * Notices a solution that swells while the fit hardly improves. Correlated noise does that: each sample predicts its
 * neighbors, so cross-validation takes the noise for signal. The valley of Θ does not, and is then the better stop.
 */
record Runaway(double lipschitz, RunState state) {
    /** A solution whose norm grows by this factor has changed by more than half of itself. */
    private static final double SWELLING = 1.15;

    /**
     * While Θ is within this factor of its least, the fit is gaining, and swelling does not count. A scan's solution
     * grows in that way as its missing wedge fills in.
     */
    private static final double FLOOR = 2;

    /** Correlation hides noise from the estimate, but a residual further above it than this is still signal. */
    private static final double NEAR_NOISE = 5;

    /** A valley counts once Θ has stayed above it for this factor of time. */
    private static final double CONFIRMATION = 10;

    /** The norm of the solution when the fit was last gaining. */
    private static final Slot<Double> EARNED_NORM = Slot.real("earned-norm", Double.POSITIVE_INFINITY);

    /** Call it after every step. It returns the state to fall back on, if the solution has run away. */
    Optional<Snapshot> fallback(Snapshot now, double noise) {
        ThetaMinimum valley = new ThetaMinimum(1 / lipschitz, state);
        valley.add(now);
        Optional<Snapshot> bottom = valley.bottom();
        double norm = Space.of(now.solution().length).norm(now.solution());
        if (bottom.isPresent() && valley.theta(now) <= FLOOR * valley.theta(bottom.get())) {
            state.set(EARNED_NORM, norm);
        }
        return bottom.filter(least -> now.time() >= CONFIRMATION * least.time()
                && least.residual() <= NEAR_NOISE * noise
                && norm > SWELLING * state.get(EARNED_NORM));
    }
}
