package io.dualflow.modalities.deblur.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.stats.Neighborhood;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Leaves out pixels that stand far above all their neighbors, and more sharply than any light through the lens could.
 */
public final class HotPixelsProvider implements CorrectionProvider {
    public static final String NAME = "hot-pixels";
    public static final Parameter<Double> SPREAD = Parameter.real(
                    "spread", "The share of a point's peak that its brightest neighbor gets. The PSF tells it.")
            .where("from 0 to 1", value -> value >= 0 && value <= 1)
            .withDefault(0.5);

    /**
     * A hot pixel exceeds its neighbors by this number of standard deviations. Noise does so once in millions of
     * samples.
     */
    private static final double CLEARLY = 5;

    /** If a greater share of the samples look hot, the scene is sharper than its PSF says. */
    private static final double MOST = 0.02;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Leaves out single pixels that are too bright and too sharp to be light.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SPREAD);
    }

    @Override
    public Correction create(Arguments arguments) {
        double spread = arguments.get(SPREAD);
        return data -> {
            Optional<NoiseLine> noise = NoiseLine.of(data);
            if (noise.isEmpty()) {
                return new Correction.Mended(
                        data, "Skipped, as the data are too few or too clean to tell their noise.");
            }
            Neighborhood neighborhood = Neighborhood.of(data);
            int size = data.values().length;
            int[] hot = IntStream.range(0, size)
                    .filter(i -> isHot(data, neighborhood, i, noise.get(), spread))
                    .toArray();
            if (hot.length == 0 || hot.length > MOST * size) {
                return new Correction.Mended(
                        data,
                        hot.length == 0
                                ? "None found."
                                : "None left out, as " + hot.length + " of " + size
                                        + " samples look hot, which is too many.");
            }
            double[] weights = data.weights();
            Arrays.stream(hot).forEach(i -> weights[i] = 0);
            return new Correction.Mended(
                    data.withWeights(weights), "Left out " + hot.length + " of " + size + " samples.");
        };
    }

    /**
     * Returns whether a pixel is far above its neighbors while those are level. Around a real point source, the
     * neighbors would differ by at least {@code spread/2} times the point's height above the lowest of them.
     */
    private static boolean isHot(Data data, Neighborhood neighborhood, int index, NoiseLine noise, double spread) {
        double value = data.values()[index];
        int beside = index % neighborhood.columns() == 0 ? Math.min(index + 1, data.values().length - 1) : index - 1;
        if (data.weight(index) == 0 || (data.weight(beside) > 0 && !isAbove(value, data.values()[beside], noise))) {
            return false;
        }
        DoubleSummaryStatistics near =
                Arrays.stream(neighborhood.around(data, index, 1)).summaryStatistics();
        return near.getCount() > 1
                && isAbove(value, near.getMax(), noise)
                && near.getMax() - near.getMin() < spread / 2 * (value - near.getMin());
    }

    private static boolean isAbove(double value, double other, NoiseLine noise) {
        return value > other && (value - other) * (value - other) > CLEARLY * CLEARLY * noise.variance(other);
    }
}
