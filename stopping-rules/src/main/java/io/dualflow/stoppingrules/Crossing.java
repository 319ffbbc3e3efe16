package io.dualflow.stoppingrules;

import io.dualflow.core.Data;
import io.dualflow.core.RunState;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Trajectory;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds where, inside a step, the residual falls to a target.
 *
 * <p>One look at the flow puts an end of the bracket close to the crossing, and the state is then taken on the straight line between the ends.
 * On that line {@code A x} is known without an evaluation, and the residual is continuous, which along an inexact
 * regularizer's flow it is not.
 */
record Crossing(Trajectory trajectory, double target, RunState state) {
    /** Call it after every step. It returns the crossing once the residual is at or below the target. */
    Optional<Snapshot> find() {
        Snapshot below = trajectory.now();
        if (below.residual() > target) {
            below.keepIn(state);
            return Optional.empty();
        }
        Snapshot above = Snapshot.keptIn(state).orElse(null);
        if (above == null) {
            return Optional.of(below);
        }
        double time = above.time() + share(above, below) * (below.time() - above.time());
        Snapshot seen = trajectory.at(Math.min(time, below.time()));
        if (seen.residual() > target) {
            above = seen;
        } else {
            below = seen;
        }
        double share = share(above, below);
        return Optional.of(new Snapshot(
                above.time() + share * (below.time() - above.time()),
                target,
                blend(above.dual(), below.dual(), share),
                blend(above.solution(), below.solution(), share),
                blend(above.fit(), below.fit(), share)));
    }

    private double share(Snapshot above, Snapshot below) {
        Data data = trajectory.data();
        double[] y = data.values();
        double apart = 0;
        for (int i = 0; i < y.length; i++) {
            double difference = above.fit()[i] - below.fit()[i];
            apart += trajectory.range().weight(i) * data.weight(i) * difference * difference;
        }
        double bend = apart / (above.residual() * above.residual());
        double end = Math.pow(below.residual() / above.residual(), 2);
        double wanted = Math.pow(target / above.residual(), 2);
        // The squared residual along the line, in units of its start.
        UnivariateFunction excess = u -> (1 - u) + u * end - u * (1 - u) * bend - wanted;
        return new BrentSolver(1e-15, 1e-15, 0).solve(Integer.MAX_VALUE, excess, 0, 1);
    }

    /** Written so that rounding cannot carry a value past a bound that both ends keep. */
    private static double[] blend(double[] from, double[] to, double share) {
        double[] blend = new double[from.length];
        for (int i = 0; i < blend.length; i++) {
            blend[i] = share < 0.5 ? from[i] + share * (to[i] - from[i]) : to[i] + (1 - share) * (from[i] - to[i]);
        }
        return blend;
    }
}
