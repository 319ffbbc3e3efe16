package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;

/** Looks for the least value of a predicted error along the trajectory, and knows when to give up looking. */
record Search(double patience, double lipschitz, RunState state) {
    /** The first steps can wobble, so no search ends before {@code patience} times this many {@code 1/L}. */
    static final double START = 10;

    /**
     * A later state must beat the best score by this many resolutions for each factor e in time. Under a bound the
     * score can creep down for ever while the error in x grows, and without this toll the search would never end.
     */
    private static final double TOLL = 15;

    /** A new component first costs more than it gains, so a rise counts once it has lasted this factor of time. */
    private static final double CONFIRMATION = 1.5;

    /** A score that stands still may only be waiting for the next component, so it gets this factor of time. */
    private static final double PATIENCE_WHEN_FLAT = 30;

    /** A sparse solution can stay at zero for this many {@code 1/L} before the first spike appears. */
    static final double PATIENCE_AT_START = 1e6;

    /** Noise-free data would be fitted for ever; no measurement has more digits than this. */
    static final double CLOSE_FIT = 1e-5;

    private static final Slot<Double> FIRST_RESIDUAL = Slot.real("first-residual", 0);
    private static final Slot<Double> LEAST = Slot.real("least", Double.POSITIVE_INFINITY);
    /** The time since which the score has been clearly above its least. */
    private static final Slot<Double> RISEN = Slot.real("risen", Double.POSITIVE_INFINITY);

    /**
     * Takes the score of the present state, and returns whether the search is over.
     *
     * @param resolution the least relative change of the score that means anything
     */
    boolean add(Snapshot now, double score, double resolution) {
        if (now.time() == 0) {
            state.set(FIRST_RESIDUAL, now.residual());
        }
        double least = state.get(LEAST);
        boolean fitted = now.residual() <= CLOSE_FIT * state.get(FIRST_RESIDUAL);
        double since = Math.max(Snapshot.keptIn(state).map(Snapshot::time).orElse(0.0), START / lipschitz);
        double toll = resolution * (1 + TOLL * Math.max(0, Math.log(now.time() / since)));
        if (score < least * (1 - Math.min(toll, 0.5)) || now.time() == 0 || fitted) {
            accept(now, score);
            return fitted;
        }
        if (score > least * (1 + 5 * resolution)) {
            state.set(RISEN, Math.min(now.time(), state.get(RISEN)));
            return now.time() >= Math.max(patience * since, CONFIRMATION * state.get(RISEN));
        }
        state.set(RISEN, Double.POSITIVE_INFINITY);
        return now.time() >= (best().time() == 0 ? PATIENCE_AT_START / lipschitz : PATIENCE_WHEN_FLAT * since);
    }

    /** Makes this state the best, whatever its score. */
    void accept(Snapshot now, double score) {
        state.set(LEAST, score);
        state.set(RISEN, Double.POSITIVE_INFINITY);
        now.keepIn(state);
    }

    double firstResidual() {
        return state.get(FIRST_RESIDUAL);
    }

    Snapshot best() {
        return Snapshot.keptIn(state).orElseThrow();
    }
}
