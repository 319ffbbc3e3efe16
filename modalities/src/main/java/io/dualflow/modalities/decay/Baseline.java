package io.dualflow.modalities.decay;

import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.decay.corrections.NnlsFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells a receiver's offset from a slow relaxation. A constant is an offset if the parts that die away within the record need it,
 * and slower parts would do no better. A large one is rather an unfinished decay.
 */
final class Baseline {
    static final Parameter<Boolean> BASELINE = Parameter.flag("baseline", "Fits a constant beside the decay.")
            .optional("if the record tells it from a slow part");

    /** Parts up to this share of the last time show in the record that they end. */
    static final double FINISHED = 0.5;

    private static final double SLOW = 20;

    /** A coarser grid leaves a misfit that a constant would lessen. */
    private static final int PER_DECADE = 60;

    /** In deviations of the noise: to need a constant, and to prefer slow parts to it. */
    private static final double NEEDED = 3;

    private static final double BETTER = 1.5;

    /** As a share of the largest sample. */
    private static final double MOST = 0.1;

    /** No decay is negative, but a positive constant shows only once the rest has fallen to this share of it. */
    private static final double LEVELED = 0.15;

    private Baseline() {}

    /** The times must be in order. */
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
