package io.dualflow.modalities.deblur.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.stats.Neighborhood;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Weights each sample by the inverse of the variance that its light has on the {@link NoiseLine}. */
public final class PhotonsProvider implements CorrectionProvider {
    public static final String NAME = "photons";

    /**
     * A sample's intensity is estimated as the mean of its neighbors within this radius. A weight from the sample's own
     * value would favor low samples.
     */
    private static final int REACH = 2;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Finds how the variance grows with the signal, and weights the samples by it.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of();
    }

    @Override
    public Correction create(Arguments arguments) {
        return data -> {
            DoubleSummaryStatistics given = IntStream.range(0, data.values().length)
                    .mapToDouble(data::weight)
                    .filter(weight -> weight > 0)
                    .summaryStatistics();
            if (data.isNoiseKnown() || given.getMin() < given.getMax()) {
                return new Correction.Mended(data, "Skipped, as a noise level or weights were given.");
            }
            return NoiseLine.of(data)
                    .filter(NoiseLine::isPhotonLimited)
                    .map(line -> new Correction.Mended(
                            data.withWeights(weights(data, line)),
                            String.format(
                                    Locale.ROOT,
                                    "The variance is %.3g times (the value %s %.4g), and the samples are weighted by its inverse.",
                                    line.slope(),
                                    line.root() < 0 ? "plus" : "less",
                                    Math.abs(line.root()))))
                    .orElse(new Correction.Mended(
                            data, "The variance does not clearly grow with the signal, so all samples count alike."));
        };
    }

    /**
     * Returns the weights. A sample of mean variance gets the weight 1, so that residuals stay in the units of the
     * data.
     */
    private static double[] weights(Data data, NoiseLine line) {
        Neighborhood neighborhood = Neighborhood.of(data);
        double[] variances = new double[data.values().length];
        Parallel.forRange(variances.length, 32, (from, to) -> {
            for (int i = from; i < to; i++) {
                double[] near = neighborhood.around(data, i, REACH);
                double sum = 0;
                for (double value : near) {
                    sum += value;
                }
                variances[i] = data.weight(i) == 0
                        ? 0
                        : line.variance(near.length == 0 ? data.values()[i] : sum / near.length);
            }
        });
        double mean = Arrays.stream(variances)
                .filter(variance -> variance > 0)
                .average()
                .orElse(1);
        Arrays.setAll(variances, i -> variances[i] == 0 ? 0 : mean / variances[i]);
        return variances;
    }
}
