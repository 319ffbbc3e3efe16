package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Trajectory;
import java.util.Optional;

/**
 * The paper's Rule 2: the state where {@code Θ = (t + a)‖r‖²} is least. No run can search all times, so the search ends
 * once Θ has stayed above its best value for a stated factor of time.
 */
record Heuristic(double a, double patience, boolean literal, double lipschitz) implements StoppingRule {
    /** The first steps can wobble, so no search ends before {@code patience} times this many {@code 1/L}. */
    private static final double START = 10;

    /** If Θ has never fallen by this many {@code 1/L}, no part of the data is fitted faster than noise. */
    private static final double NO_VALLEY = 1e6;

    /** Below this share of its start, the residual is rounding, and a valley there only marks an exact fit. */
    private static final double EXACT_FIT = 1e-10;

    @Override
    public Decision observe(Trajectory trajectory, RunState state) {
        Snapshot now = trajectory.now();
        ThetaMinimum valley = new ThetaMinimum(a, state.child("valley"));
        valley.add(now);
        Snapshot start =
                now.time() == 0 ? now.keepIn(state) : Snapshot.keptIn(state).orElseThrow();
        Optional<Snapshot> bottom = valley.bottom();
        if (now.residual() < EXACT_FIT * start.residual()) {
            return Decision.stall(
                    now,
                    "(t + a) |r|^2 kept falling until the data were fitted exactly, noise included, as it can with few"
                            + " data. If they are noisy, give the noise level.");
        }
        if (bottom.isEmpty()) {
            if (now.time() * lipschitz < NO_VALLEY) {
                return Decision.proceed();
            }
            return literal
                    ? Decision.stop(start, "(t + a) |r|^2 only rose.")
                    : Decision.stall(
                            start,
                            "(t + a) |r|^2 only rose, so it has no valley. Check the model and the bounds, or give the noise level.");
        }
        Snapshot best = literal && valley.theta(start) <= valley.theta(bottom.get()) ? start : bottom.get();
        return now.time() < patience * Math.max(bottom.get().time(), START / lipschitz)
                ? Decision.proceed(best)
                : Decision.stop(
                        best, "(t + a) |r|^2 was least here, and stayed higher for " + patience + " times as long.");
    }
}
