package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;

/**
 * Keeps {@link CrossValidation} searching on a system that is not ill-posed at all. There signal and noise are fitted at one pace,
 * so the cautious score rises from the start, although the right answer is the exact fit.
 */
record WellPosed(double lipschitz, RunState state) {
    /** A best state that leaves more than this share of the data has explained suspiciously little. */
    private static final double UNEXPLAINED = 0.05;

    /** Fitting noise raises the plain score by more than this factor; fitting a well-posed system does not. */
    private static final double OBJECTION = 1.5;

    /** With less than this share of the freedom left, the last few components make the plain score erratic. */
    private static final double LEAST_LEFT = 0.1;

    /** With fewer samples than this, a rise of the score may be chance, and is not taken as a sign of noise. */
    private static final int FEWEST_SAMPLES = 20;

    /** A residual that falls at least as this power of time is still converging. */
    private static final double BRISK = 0.1;

    /** With at most this many entries, waiting out a pause up to a condition number of 10⁴ takes seconds. */
    private static final double FEW_ENTRIES = 250_000;

    private static final double LONGEST_WAIT = 1e8;

    private static final Slot<Boolean> OBJECTED = Slot.flag("objected");
    /** At the last look, which comes each time that t has doubled. */
    private static final Slot<Double> TIME = Slot.real("time", 0);

    private static final Slot<Double> RESIDUAL = Slot.real("residual", Double.NaN);
    private static final Slot<Boolean> CONVERGING = Slot.flag("brisk");

    /**
     * Call it after every step.
     *
     * @param leftover the best state's residual over the first, or 0 if the noise estimate accounts for it
     * @param rough whether the data are too rough for a noise estimate
     * @param rise the plain score over its least value so far
     * @param left the share of the degrees of freedom that is unused
     */
    boolean keepsSearching(Snapshot now, double leftover, boolean rough, double rise, double left) {
        // Smooth data of which nothing is explained yet are no noise: their signal lies in the slow components.
        boolean credible = now.fit().length >= FEWEST_SAMPLES && (rough || leftover < 1);
        if (credible && rise > OBJECTION && left >= LEAST_LEFT) {
            state.set(OBJECTED, true);
        }
        double before = state.get(TIME);
        if (now.time() >= 2 * before) {
            double power = Math.log(state.find(RESIDUAL).orElse(now.residual()) / now.residual())
                    / Math.log(now.time() / before);
            state.set(CONVERGING, power >= BRISK);
            state.set(TIME, now.time());
            state.set(RESIDUAL, now.residual());
        }
        boolean cheap = (double) now.fit().length * now.solution().length <= FEW_ENTRIES
                && now.time() * lipschitz < LONGEST_WAIT;
        boolean unexplained = leftover > UNEXPLAINED;
        return !state.get(OBJECTED) && (cheap ? unexplained || rough : unexplained && state.get(CONVERGING));
    }
}
