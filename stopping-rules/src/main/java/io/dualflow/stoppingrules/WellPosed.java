package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.Trajectory;
import java.util.Arrays;
import java.util.Optional;

/**
 * The one test of whether a system is ill-posed at all. On a well-posed one, signal and noise are fitted at one pace,
 * so the score of {@link CrossValidation} is flat or rises from the start, although the right answer is the
 * least-squares fit.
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

    /** On a matrix of up to this size, waiting out a pause up to a condition number of 10⁴ takes seconds. */
    private static final double FEW_ENTRIES = 250_000;

    private static final double LONGEST_WAIT = 1e8;

    /** Scores, residuals or solutions that differ by less than this factor, 5%, count as equal. */
    private static final double TIE = 1.05;

    private static final Slot<Boolean> OBJECTED = Slot.flag("objected");
    /** At the last look, which comes each time that t has doubled. */
    private static final Slot<Double> TIME = Slot.real("time", 0);

    private static final Slot<Double> RESIDUAL = Slot.real("residual", Double.NaN);
    private static final Slot<Boolean> CONVERGING = Slot.flag("brisk");

    /** Where the flow stands with respect to the least-squares answer. */
    enum Limit {
        AHEAD,
        REACHED,
        NOT_WANTED
    }

    /**
     * Returns whether the score cannot choose: the best residual is far above the noise, the residual has fallen since,
     * and the plain score has not risen.
     */
    static boolean isBlind(Snapshot best, Snapshot now, double noise, double rise) {
        return best.residual() > MisfitCheck.CLEARLY_ABOVE * noise
                && now.residual() * TIE < best.residual()
                && rise <= TIE;
    }

    /**
     * Tells whether to follow the flow to its limit. That is wanted if there are more samples than unknowns, the best
     * state has used the freedom of most unknowns, and the solution stays within 5% of that state. Only implicit steps
     * get there cheaply.
     *
     * @param used the degrees of freedom of the best state
     */
    Limit limit(Trajectory trajectory, Snapshot best, double used) {
        Snapshot now = trajectory.now();
        int unknowns = now.solution().length;
        if (trajectory.freedom().isEmpty()
                || unknowns >= now.fit().length
                || 2 * used < unknowns
                || change(best, now) > TIE - 1) {
            return Limit.NOT_WANTED;
        }
        Optional<Snapshot> earlier = Snapshot.keptIn(state);
        if (earlier.isEmpty() || now.time() >= 2 * earlier.get().time()) {
            if (earlier.isPresent() && change(earlier.get(), now) < Search.CLOSE_FIT / 10) {
                return Limit.REACHED;
            }
            now.keepIn(state);
        }
        return Limit.AHEAD;
    }

    private static double change(Snapshot from, Snapshot to) {
        double[] difference = new double[to.solution().length];
        Arrays.setAll(difference, i -> to.solution()[i] - from.solution()[i]);
        Space space = Space.of(difference.length);
        return space.norm(difference) / space.norm(to.solution());
    }

    /**
     * Returns whether to search on although the score has risen. Call it after every step.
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
