package io.dualflow.core;

/** The running average of a trajectory. Since {@code A} is linear, its fit is the average of the fits, and costs nothing. */
final class Average {
    private static final Slot<Long> STEPS = Slot.count("steps");

    private Average() {}

    static Snapshot next(Snapshot now, Data data, Space range, RunState state) {
        long steps = now.time() == 0 ? 0 : state.get(STEPS) + 1;
        state.set(STEPS, steps);
        double share = Math.min(1, 3.0 / (steps + 2));
        double[] fit = move(state, "fit", now.fit(), share);
        return new Snapshot(
                now.time(),
                data.distance(range, fit),
                move(state, "dual", now.dual(), share),
                move(state, "solution", now.solution(), share),
                fit);
    }

    /** Written so that rounding cannot carry a value past a bound that both ends keep. */
    private static double[] move(RunState state, String name, double[] to, double share) {
        double[] mean = state.array(name, to.length);
        for (int i = 0; i < to.length; i++) {
            mean[i] = share < 0.5 ? mean[i] + share * (to[i] - mean[i]) : to[i] + (1 - share) * (mean[i] - to[i]);
        }
        return mean;
    }
}
