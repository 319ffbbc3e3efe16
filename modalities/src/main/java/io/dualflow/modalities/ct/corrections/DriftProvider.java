package io.dualflow.modalities.ct.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.UnknownTerm;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.modalities.ct.scan.Air;
import io.dualflow.modalities.ct.scan.Rows;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Corrects for a beam that flickers or fades, which adds one offset to each view's line integrals. The air at the ends
 * of the detector gives a first estimate, so that the center and the object's extent come out right. The solve then
 * fits the rest as an unknown term. Free offsets add a few percent to the error of a steady scan, so they are used only
 * if the beam is seen to change.
 */
public final class DriftProvider implements CorrectionProvider {
    /** The beam drifts only if the air's variance over the views exceeds the noise's by this factor. */
    private static final double EVIDENCE = 2;

    /**
     * The least slope of a view's mean against its air. A true offset gives a slope of 1. An object that swings across
     * the ends of the detector gives a slope near 0 or below.
     */
    private static final double LEAST_SLOPE = 0.25;

    @Override
    public String name() {
        return "drift";
    }

    @Override
    public String description() {
        return "Fits an offset to each view of a sinogram, if the beam flickers or fades.";
    }

    @Override
    public Correction create(Arguments arguments) {
        return DriftProvider::mend;
    }

    private static Correction.Mended mend(Data data) {
        // The beam changes for all rows of a cone at once.
        Data pooled = Rows.mean(data);
        Sinogram sinogram = Sinogram.of(pooled);
        int perView = data.values().length / sinogram.views();
        int width = Air.width(sinogram.bins());
        double[] left = means(sinogram, all -> Arrays.stream(all).limit(width));
        double[] right = means(sinogram, all -> Arrays.stream(all).skip(Math.max(0, all.length - width)));
        double[] air = new double[sinogram.views()];
        Arrays.setAll(air, view -> Math.min(left[view], right[view]));
        if (!Air.isAir(Quantile.of(Arrays.stream(air), 0.5), Quantile.of(Arrays.stream(sinogram.values()), 0.95))) {
            return new Correction.Mended(data, "Not tried: neither end of the detector sees air.");
        }
        double variance = covariance(air, air);
        // Both ends drift alike, so their difference holds noise alone, unless the object covers one.
        double noise = Math.pow(Sinogram.sigma(pooled), 2) / width / Quantile.of(Arrays.stream(pooled.weights()), 1);
        double[] apart = IntStream.range(0, air.length)
                .mapToDouble(view -> left[view] - right[view])
                .toArray();
        double scatter = covariance(apart, apart) / 2;
        if (!(variance > EVIDENCE * Quantile.of(DoubleStream.of(scatter, noise), 0))
                || !(covariance(air, means(sinogram, Arrays::stream)) > LEAST_SLOPE * variance)) {
            return new Correction.Mended(data, "None found.");
        }
        Arrays.setAll(air, view -> Double.isNaN(air[view]) ? 0 : air[view]);
        double[] mended = new double[data.values().length];
        Arrays.setAll(mended, i -> data.values()[i] - air[i / perView]);
        double[] ones = DoubleStream.generate(() -> 1).limit(perView).toArray();
        return new Correction.Mended(
                data.withSamples(new DenseArray(data.shape(), mended), data.weights())
                        .withUnknownTerms(IntStream.range(0, air.length)
                                .mapToObj(view -> new UnknownTerm(view * perView, ones))
                                .toList()),
                String.format(
                        Locale.ROOT,
                        "The air at the ends of the detector moves between %.2g and %.2g, so each view has an offset of its own.",
                        Quantile.of(Arrays.stream(air), 0),
                        Quantile.of(Arrays.stream(air), 1)));
    }

    /** Returns, for each view, the mean of a part of the samples that are not left out. */
    private static double[] means(Sinogram sinogram, Function<double[], DoubleStream> part) {
        return IntStream.range(0, sinogram.views())
                .mapToDouble(view ->
                        part.apply(sinogram.samples(view).toArray()).average().orElse(Double.NaN))
                .toArray();
    }

    private static double covariance(double[] a, double[] b) {
        int[] known = IntStream.range(0, a.length)
                .filter(i -> Double.isFinite(a[i] + b[i]))
                .toArray();
        double meanA = Arrays.stream(known).mapToDouble(i -> a[i]).sum() / known.length;
        double meanB = Arrays.stream(known).mapToDouble(i -> b[i]).sum() / known.length;
        return Arrays.stream(known)
                        .mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB))
                        .sum()
                / (known.length - 1);
    }
}
