package io.dualflow.modalities.decay.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Leaves out the samples of a decay that no sum of relaxations comes near: spikes, and first echoes that are too low.
 */
public final class BadEchoesProvider implements CorrectionProvider {
    public static final String NAME = "bad-echoes";

    /**
     * A bad echo is off by this number of standard deviations. The limit is high, since the noise is known only to a
     * fifth.
     */
    private static final double CLEARLY = 6;

    /** The noise is estimated from this number of samples on each side, since it may grow with the signal. */
    private static final int AROUND = 20;

    /** The median of |z| for a standard normal z. */
    private static final double NORMAL_MEDIAN = 0.6745;

    /**
     * The fewest samples that are checked. A fit can have about 12 free parameters, which would leave no residual to
     * estimate the noise from.
     */
    private static final int FEWEST = 12;

    /**
     * If more than this fraction or this number of the samples look bad, the model is wrong, and all samples are kept.
     */
    private static final double MOST_SHARE = 0.15;

    private static final int MOST = 50;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Leaves out spikes and bad first echoes of a decay or a recovery.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Echoes.TIMES);
    }

    @Override
    public Correction create(Arguments arguments) {
        Function<Data, Echoes> echoes = Echoes.of(arguments);
        return data -> mend(data, echoes.apply(data));
    }

    private static Correction.Mended mend(Data data, Echoes echoes) {
        double[] y = data.values();
        double[] weights = Echoes.weights(data);
        int[] live = echoes.live(weights);
        if (live.length < FEWEST || y.length > Echoes.MOST) {
            return new Correction.Mended(data, "Skipped, as the samples are too few or too many.");
        }
        double[] ordered = Arrays.stream(live).mapToDouble(i -> y[i]).toArray();
        int sign = median(ordered, 0, live.length / 4) >= median(ordered, live.length / 2, live.length) ? 1 : -1;
        double floor = Echoes.PRECISION
                * median(
                        Arrays.stream(live)
                                .mapToDouble(i -> Math.abs(y[i]) * Math.sqrt(weights[i]))
                                .toArray(),
                        0,
                        FEWEST / 2);
        List<Integer> bad = new ArrayList<>();
        NnlsFit.Fit fit = echoes.model().fit(y, weights, sign, true);
        while (bad.size() <= Math.min(MOST, MOST_SHARE * live.length)) {
            int[] left = echoes.live(weights);
            double[] sizes = sizes(fit, left);
            int worst = IntStream.range(0, left.length).reduce(0, (best, k) -> sizes[k] > sizes[best] ? k : best);
            // A bad sample drags the fit along, so it is judged by a fit without it. That second fit is skipped for a
            // sample whose residual is small.
            boolean far = sizes[worst] > CLEARLY / 2 * Math.max(floor, noise(sizes, worst));
            weights[left[worst]] = 0;
            NnlsFit.Fit without = far ? echoes.model().fit(y, weights, sign, true) : fit;
            double noise = noise(sizes(without, left), worst)
                    * Math.sqrt((double) left.length / Math.max(1, left.length - 2 - without.parts()));
            if (!(fit.squares() - without.squares() > Math.pow(CLEARLY * Math.max(floor, noise), 2))) {
                return leaving(data, bad, echoes);
            }
            bad.add(left[worst]);
            fit = without;
        }
        return new Correction.Mended(data, "None left out, as too many look bad.");
    }

    private static Correction.Mended leaving(Data data, List<Integer> bad, Echoes echoes) {
        double[] weights = data.weights();
        bad.forEach(i -> weights[i] = 0);
        return bad.isEmpty()
                ? new Correction.Mended(data, "None found.")
                : new Correction.Mended(
                        data.withWeights(weights),
                        "Left out " + bad.size() + " of " + weights.length + " samples, at the times "
                                + bad.stream()
                                        .map(i -> echoes.times()[i])
                                        .sorted()
                                        .toList() + ".");
    }

    private static double[] sizes(NnlsFit.Fit fit, int[] samples) {
        return Arrays.stream(samples)
                .mapToDouble(i -> Math.abs(fit.residuals()[i]))
                .toArray();
    }

    private static double noise(double[] sizes, int at) {
        int from = Math.max(0, Math.min(at - AROUND, sizes.length - 2 * AROUND));
        return median(sizes, from, Math.min(sizes.length, from + 2 * AROUND)) / NORMAL_MEDIAN;
    }

    private static double median(double[] values, int from, int to) {
        double[] some = Arrays.copyOfRange(values, from, to);
        Arrays.sort(some);
        return some[some.length / 2];
    }
}
