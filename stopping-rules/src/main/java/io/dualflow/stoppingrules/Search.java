package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;

/**
 * Looks for the least value of a predicted error along the trajectory, and knows when to give up looking. Every rule
 * that scores states uses it.
 *
 * @param patience the search ends once the score has risen and {@code t} is this multiple of the best time
 * @param patienceWhenFlat the same multiple, for a score that has neither risen nor fallen
 * @param resolution the least relative change of the score that means anything
 * @param leastGain the share by which each factor e in time must lower the score. Under a bound a score can creep down
 *     for ever while the error in x grows, and without this the search would never end.
 */
record Search(
        double patience,
        double patienceWhenFlat,
        double resolution,
        double leastGain,
        double lipschitz,
        RunState state) {
    /** Noise-free data would be fitted for ever, and no measurement has more digits than this. */
    static final double CLOSE_FIT = 1e-5;

    /** In units of {@code 1/L}. The first steps can wobble, so an earlier best time counts as this one. */
    private static final double START = 10;

    /** The least gain of a score that scatters, in resolutions. */
    private static final double GAIN_IN_RESOLUTIONS = 15;

    /** A new component first costs more than it gains, so a rise counts once it has lasted this factor of time. */
    private static final double CONFIRMATION = 1.5;

    /** A score that stands still may only be waiting for the next component, so it gets this factor of time. */
    private static final double PATIENCE_WHEN_FLAT = 30;

    /** In units of {@code 1/L}: how long a sparse solution can stay at zero before its first spike appears. */
    private static final double PATIENCE_AT_START = 1e6;

    private static final Slot<Double> FIRST_RESIDUAL = Slot.real("first-residual", 0);
    private static final Slot<Double> LEAST = Slot.real("least", Double.POSITIVE_INFINITY);

    /** The time since which the score has been clearly above its least. */
    private static final Slot<Double> RISEN = Slot.real("risen", Double.POSITIVE_INFINITY);

    /**
     * Returns the search for a score of single states, which one degree of freedom changes by one part in
     * {@code samples}.
     */
    static Search ofSingleStates(double patience, double samples, double lipschitz, RunState state) {
        double resolution = 0.1 / samples;
        return new Search(patience, PATIENCE_WHEN_FLAT, resolution, GAIN_IN_RESOLUTIONS * resolution, lipschitz, state);
    }

    /**
     * Returns the search for a score of averaged states. That is smooth, so any change counts, and a pause is no reason
     * to wait.
     */
    static Search ofAverages(double patience, double leastGain, double lipschitz, RunState state) {
        return new Search(patience, patience, 0, leastGain, lipschitz, state);
    }

    /** Takes the score of the present state, and returns whether the search is over. */
    boolean add(Snapshot now, double score) {
        if (now.time() == 0) {
            state.set(FIRST_RESIDUAL, now.residual());
        }
        double least = state.get(LEAST);
        boolean fitted = now.residual() <= CLOSE_FIT * state.get(FIRST_RESIDUAL);
        double since = Math.max(Snapshot.keptIn(state).map(Snapshot::time).orElse(0.0), START / lipschitz);
        double needed = resolution + leastGain * Math.max(0, Math.log(now.time() / since));
        if (score < least * (1 - Math.min(needed, 0.5)) || now.time() == 0 || fitted) {
            accept(now, score);
            return fitted;
        }
        if (score > least * (1 + 5 * resolution)) {
            state.set(RISEN, Math.min(now.time(), state.get(RISEN)));
            return now.time() >= Math.max(patience * since, CONFIRMATION * state.get(RISEN));
        }
        state.set(RISEN, Double.POSITIVE_INFINITY);
        return now.time() >= (best().time() == 0 ? PATIENCE_AT_START / lipschitz : patienceWhenFlat * since);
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
