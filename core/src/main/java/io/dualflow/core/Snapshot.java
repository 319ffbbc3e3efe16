package io.dualflow.core;

import java.util.Optional;

/**
 * The state of a run at one time. The arrays belong to the run and change with its next step: copy what you keep, or
 * use {@link #keepIn}.
 *
 * @param time {@code t}
 * @param residual {@code ‖A x − y‖}, with the weights of the data
 * @param dual {@code λ}; in the preconditioner's range if the flow is preconditioned
 * @param solution {@code x}, on the whole domain
 * @param fit {@code A x}, also at the samples that are left out; with any unknown terms, and less the slack of any
 *     bounds
 */
public record Snapshot(double time, double residual, double[] dual, double[] solution, double[] fit) {
    private static final Slot<Double> KEPT_TIME = Slot.real("kept-time", Double.NaN);
    private static final Slot<Double> KEPT_RESIDUAL = Slot.real("kept-residual", Double.NaN);

    /** Copies this snapshot into a run's state, in place of the one kept there, and returns the copy. */
    public Snapshot keepIn(RunState state) {
        state.set(KEPT_TIME, time);
        state.set(KEPT_RESIDUAL, residual);
        return new Snapshot(
                time,
                residual,
                copy(dual, state, "kept-dual"),
                copy(solution, state, "kept-solution"),
                copy(fit, state, "kept-fit"));
    }

    /** Returns the snapshot last kept in this state. */
    public static Optional<Snapshot> keptIn(RunState state) {
        double time = state.get(KEPT_TIME);
        return Double.isNaN(time)
                ? Optional.empty()
                : Optional.of(new Snapshot(
                        time,
                        state.get(KEPT_RESIDUAL),
                        state.tree().existing("kept-dual"),
                        state.tree().existing("kept-solution"),
                        state.tree().existing("kept-fit")));
    }

    private static double[] copy(double[] values, RunState state, String name) {
        double[] kept = state.array(name, values.length);
        System.arraycopy(values, 0, kept, 0, values.length);
        return kept;
    }
}
