package io.dualflow.core.internal.flow;

import io.dualflow.core.Data;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.kernel.Parallel;

/**
 * The running average of a trajectory. Since {@code A} is linear, its fit is the average of the fits, and costs
 * nothing.
 */
public final class IterateAverage {
    private static final Slot<Long> STEPS = Slot.count("steps");

    private IterateAverage() {}

    public static Snapshot next(Snapshot now, Data data, Space range, RunState state) {
        long steps = now.time() == 0 ? 0 : state.get(STEPS) + 1;
        state.set(STEPS, steps);
        double share = Math.min(1, 3.0 / (steps + 2));
        double[] fit = move(state, "fit", now.fit(), share);
        return new Snapshot(
                now.time(),
                Observations.distance(data, range, fit),
                move(state, "dual", now.dual(), share),
                move(state, "solution", now.solution(), share),
                fit);
    }

    /** Written so that rounding cannot carry a value past a bound that both ends keep. */
    private static double[] move(RunState state, String name, double[] to, double share) {
        double[] mean = state.array(name, to.length);
        double[] base = share < 0.5 ? mean : to;
        double[] other = share < 0.5 ? to : mean;
        double part = Math.min(share, 1 - share);
        Parallel.forRange(to.length, 1, (first, end) -> {
            for (int i = first; i < end; i++) {
                mean[i] = base[i] + part * (other[i] - base[i]);
            }
        });
        return mean;
    }
}
