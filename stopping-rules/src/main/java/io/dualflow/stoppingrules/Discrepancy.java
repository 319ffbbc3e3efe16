package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Trajectory;
import java.util.Optional;

/**
 * The paper's Rule 1: {@code t = 0} if the residual starts at or below {@code τδ}, else the time where it equals it.
 */
record Discrepancy(double tau, double lipschitz) implements StoppingRule {
    /** Further than this above its target, the plain residual holds more than a filter leaves. */
    private static final double UNDULATION = 1.5;

    /** The filtered residual leads the plain one by a few percent, so it only decides once it is this far down. */
    private static final double BELOW_NOISE = 0.96;

    /** A noise level of 0 is met at this share of the first residual, since rounding leaves about that much. */
    private static final double ROUNDING = 1e-12;

    /** From a few hundred samples, an estimate of the noise can be this much too low. */
    private static final double ESTIMATE_MARGIN = 1.15;

    private static final Slot<Double> LEAST_TARGET = Slot.real("rounding", 0);
    private static final Slot<Double> ESTIMATE = Slot.real("estimate", Double.NaN);

    @Override
    public Decision observe(Trajectory trajectory, RunState state) {
        Snapshot now = trajectory.now();
        if (now.time() == 0) {
            state.set(LEAST_TARGET, ROUNDING * now.residual());
        }
        double target = Math.max(tau * trajectory.noise(), state.get(LEAST_TARGET));
        Optional<Snapshot> crossing = new Crossing(trajectory, target, state.child("crossing")).find();
        if (crossing.isPresent()) {
            return now.time() == 0
                    ? Decision.stop(now, "The residual is within the noise level from the start.")
                            .withWarning("The run stopped at t = 0, since the data are no larger than tau times the"
                                    + " noise level. If they are more than noise, that level is too high.")
                    : Decision.stop(crossing.get(), "The residual fell to " + tau + " times the noise level.");
        }
        // A filter leaves slow undulations in the plain residual, which can hold it just above the target for good.
        if (now.residual() <= UNDULATION * target
                && trajectory.filteredResidual() <= BELOW_NOISE * trajectory.noise()) {
            return Decision.stop(now, "The residual, as the preconditioner weighs it, fell below the noise level.");
        }
        ThetaMinimum valley = new ThetaMinimum(1 / lipschitz, state.child("valley"));
        valley.add(now);
        Optional<Snapshot> fallback = fallback(trajectory, valley, state.child("fallback"));
        if (new Stall(lipschitz, state.child("stall")).isReached(now, valley, target)) {
            return Decision.stall(fallback.orElse(now), Stall.explain(now.residual(), trajectory.noise()));
        }
        return Decision.proceed();
    }

    /** The valley of Θ comes early, so if the residual meets the data's own noise estimate after it, that is better. */
    private static Optional<Snapshot> fallback(Trajectory trajectory, ThetaMinimum valley, RunState state) {
        Snapshot now = trajectory.now();
        double bottom = valley.bottom().map(Snapshot::time).orElse(0.0);
        if (Snapshot.keptIn(state).isEmpty()
                && now.time() > 2 * bottom
                && valley.bottom().isPresent()) {
            if (state.find(ESTIMATE).isEmpty()) {
                state.set(ESTIMATE, trajectory.data().estimateNoise(trajectory.range()));
            }
            if (now.residual() <= ESTIMATE_MARGIN * state.get(ESTIMATE)) {
                now.keepIn(state);
            }
        }
        return Snapshot.keptIn(state).filter(kept -> kept.time() > bottom).or(valley::bottom);
    }
}
