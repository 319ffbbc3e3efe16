package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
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

    /** Correlation hides noise from the estimate, but a residual further above it than this is still signal. */
    private static final double NEAR_NOISE = 5;

    /** A valley counts once Θ has stayed above it for this factor of time. */
    private static final double CONFIRMATION = 10;

    /** Call it after every step. It returns the state to fall back on, if the solution has run away. */
    Optional<Snapshot> fallback(Snapshot now, double noise) {
        Valley valley = new Valley(1 / lipschitz, state);
        valley.add(now);
        Space space = Space.of(now.solution().length);
        return valley.bottom()
                .filter(bottom -> now.time() >= CONFIRMATION * bottom.time() && bottom.residual() <= NEAR_NOISE * noise)
                .filter(bottom -> space.norm(now.solution()) > SWELLING * space.norm(bottom.solution()));
    }
}
