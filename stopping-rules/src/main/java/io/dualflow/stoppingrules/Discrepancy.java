package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Trajectory;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The paper's Rule 1: {@code t = 0} if the residual starts at or below {@code τδ}, else the time where it equals it. */
record Discrepancy(double tau, double lipschitz) implements StoppingRule {
    /** Each look inside the step costs an evaluation, and no noise level is known better than this. */
    private static final double ACCURACY = 1e-6;

    /** Brent's method at worst squares the count of bisection, so it ends by its accuracy well before this. */
    private static final int MOST_LOOKS = 1_000;

    @Override
    public Decision observe(Trajectory trajectory, RunState state) {
        Snapshot now = trajectory.now();
        double target = tau * trajectory.noise();
        if (now.residual() <= target) {
            return now.time() == 0
                    ? Decision.stop(now, "The residual is within the noise level from the start.")
                            .withWarning("The run stopped at t = 0, since the data are no larger than tau times the"
                                    + " noise level. If they are more than noise, that level is too high.")
                    : Decision.stop(
                            crossing(trajectory, target, state.get("residual", Double.NaN), state),
                            "The residual fell to " + tau + " times the noise level.");
        }
        state.set("residual", now.residual());
        Valley valley = new Valley(1 / lipschitz, state.child("valley"));
        valley.add(now);
        if (new Stall(lipschitz, state.child("stall")).isReached(now, valley, target)) {
            return Decision.stall(valley.bottom().orElse(now), Stall.explain(now.residual(), trajectory.noise()));
        }
        return Decision.proceed();
    }

    private static Snapshot crossing(Trajectory trajectory, double target, double before, RunState state) {
        Snapshot now = trajectory.now();
        double start = trajectory.previousTime();
        RunState nearest = state.child("nearest");
        now.keepIn(nearest);
        UnivariateFunction excess = share -> {
            if (share <= 0 || share >= 1) {
                return (share <= 0 ? before : now.residual()) - target;
            }
            Snapshot look = trajectory.at(Math.min(now.time(), start + share * (now.time() - start)));
            double best = Snapshot.keptIn(nearest).orElseThrow().residual();
            if (Math.abs(look.residual() - target) < Math.abs(best - target)) {
                look.keepIn(nearest);
            }
            // The solver tests for convergence only on an exact zero.
            return Math.abs(look.residual() - target) <= ACCURACY * target ? 0 : look.residual() - target;
        };
        double chord = (before - target) / (before - now.residual());
        if (chord > 0 && chord < 1) {
            new BrentSolver(0, ACCURACY, 0).solve(MOST_LOOKS, excess, 0, 1, chord);
        }
        return Snapshot.keptIn(nearest).orElseThrow();
    }
}
