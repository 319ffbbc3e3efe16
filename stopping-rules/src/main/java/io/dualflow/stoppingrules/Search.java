package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Snapshot;

/** Looks for the least value of a predicted error along the trajectory, and knows when to give up looking. */
record Search(double patience, double lipschitz, RunState state) {
    /** The first steps can wobble, so no search ends before {@code patience} times this many {@code 1/L}. */
    private static final double START = 10;

    /** A score that stands still may only be waiting for the next component, so it gets this factor of time. */
    private static final double PATIENCE_WHEN_FLAT = 30;

    /** A sparse solution can stay at zero for this many {@code 1/L} before the first spike appears. */
    private static final double PATIENCE_AT_START = 1e6;

    /** Noise-free data would be fitted for ever; no measurement has more digits than this. */
    private static final double CLOSE_FIT = 1e-5;

    /**
     * Takes the score of the present state, and returns whether the search is over.
     *
     * @param resolution the least relative change of the score that means anything
     */
    boolean add(Snapshot now, double score, double resolution) {
        if (now.time() == 0) {
            state.set("first-residual", now.residual());
        }
        double least = state.get("least", Double.POSITIVE_INFINITY);
        boolean fitted = now.residual() <= CLOSE_FIT * state.get("first-residual", 0);
        if (score < least * (1 - resolution) || now.time() == 0 || fitted) {
            accept(now, score);
            return fitted;
        }
        double since = Math.max(best().time(), START / lipschitz);
        if (score > least * (1 + 5 * resolution)) {
            return now.time() >= patience * since;
        }
        return now.time() >= (best().time() == 0 ? PATIENCE_AT_START / lipschitz : PATIENCE_WHEN_FLAT * since);
    }

    /** Makes this state the best, whatever its score. */
    void accept(Snapshot now, double score) {
        state.set("least", score);
        now.keepIn(state);
    }

    Snapshot best() {
        return Snapshot.keptIn(state).orElseThrow();
    }

    static Decision nothingFound(Snapshot start) {
        return Decision.stall(
                start,
                "No fit predicts the data better than the start does, so to this model they look like noise. Check the"
                        + " model, the bounds and the sign of the data; or give the noise level.");
    }
}
