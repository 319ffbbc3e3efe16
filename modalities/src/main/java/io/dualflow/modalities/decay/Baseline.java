package io.dualflow.modalities.decay;

import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.decay.corrections.NnlsFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Distinguishes a receiver's offset from a slow relaxation. A constant is an offset if a fit of the components that die
 * away within the record needs it, and slower components would fit no better. A large constant is taken for an
 * unfinished decay.
 */
final class Baseline {
    static final Parameter<Boolean> BASELINE = Parameter.flag("baseline", "Fits a constant beside the decay.")
            .optional("if the record tells it from a slow part");

    /** A component dies away within the record if its relaxation time is at most this fraction of the last time. */
    static final double FINISHED = 0.5;

    private static final double SLOW = 20;

    /**
     * The number of relaxation times in a decade. A coarser grid leaves a misfit that would look like the need for a
     * constant.
     */
    private static final int PER_DECADE = 60;

    /**
     * The least gains in the fit, in standard deviations of the noise: for a constant to be needed, and for slow
     * components to be preferred to it.
     */
    private static final double NEEDED = 3;

    private static final double BETTER = 1.5;

    /** The largest offset, as a fraction of the largest sample. */
    private static final double MOST = 0.1;

    /**
     * A positive constant counts only if the decaying part has fallen to this fraction of it by the last sample. A
     * negative constant needs no such test, since no decay is negative.
     */
    private static final double LEVELED = 0.15;

    private Baseline() {}

    /** Returns whether the decay shows an offset. The times must be in rising order. */
    static boolean shows(double[] times, double[] y, double[] weights) {
        NnlsFit finished = NnlsFit.of(times, FINISHED, PER_DECADE);
        NnlsFit.Fit with = finished.fit(y, weights, 1, true);
        long spare = Arrays.stream(weights).filter(weight -> weight > 0).count() - 1 - with.parts();
        double variance = with.squares() / (double) spare;
        double largest = IntStream.range(0, y.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> y[i])
                .max()
                .orElse(0);
        int last = IntStream.range(0, y.length).filter(i -> weights[i] > 0).reduce(0, (earlier, later) -> later);
        double decaying = y[last] - with.residuals()[last] / Math.sqrt(weights[last]) - with.level();
        return spare > with.parts()
                && (with.level() < 0 || decaying < LEVELED * with.level())
                && Math.abs(with.level()) < MOST * largest
                && finished.fit(y, weights, 1, false).squares() - with.squares() > NEEDED * NEEDED * variance
                && with.squares()
                                - NnlsFit.of(times, SLOW, PER_DECADE)
                                        .fit(y, weights, 1, false)
                                        .squares()
                        < BETTER * BETTER * variance;
    }
}
