package io.dualflow.modalities.ct.scan;

import io.dualflow.core.Data;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Leaves out the samples of a sinogram that have no value, and the detector bins that keep giving such samples. */
public final class BadSamples {
    /**
     * A bin is broken if it fails in this fraction of the views while its neighbors work. Its other views are then left
     * out too.
     */
    private static final double BROKEN = 0.05;

    private static final int LISTED = 5;

    private BadSamples() {}

    /**
     * Sets the weights of the bad samples to 0, with a warning.
     *
     * @param every the stride by which the views were thinned, so that the warning can number them as the file does
     */
    public static Data leaveOut(Data sinogram, int every) {
        double[] values = sinogram.values();
        double[] weights = sinogram.weights();
        int[] shape = sinogram.shape();
        // A cone's rows are taken as one long line of bins.
        int bins = values.length / shape[0];
        IntFunction<String> place =
                bin -> shape.length == 2 ? Integer.toString(bin) : bin / shape[2] + ", " + bin % shape[2];
        int[] bad = IntStream.range(0, values.length)
                .filter(i -> weights[i] > 0 && !Double.isFinite(values[i]))
                .toArray();
        if (bad.length == 0) {
            return sinogram;
        }
        Data warned = sinogram.withWarning("Left out " + bad.length + " of " + values.length
                + " samples whose counts are NaN, infinite or not above the dark level, at [view, "
                + (shape.length == 2 ? "" : "row, ") + "bin] "
                + list(bad, i -> "[" + i / bins * every + ", " + place.apply(i % bins) + "]"));
        int views = values.length / bins;
        int[] failures = new int[bins + 2];
        for (int sample : bad) {
            weights[sample] = 0;
            failures[sample % bins + 1]++;
        }
        // Bins that fail together with their neighbors are not broken: a dense object starves them of photons.
        int[] broken = IntStream.range(0, bins)
                .filter(bin -> failures[bin + 1] > Math.max(2, BROKEN * views) && failures[bin + 1] < views)
                .filter(bin -> failures[bin] + failures[bin + 2] < failures[bin + 1] / 2)
                .toArray();
        for (int bin : broken) {
            IntStream.range(0, views).forEach(view -> weights[view * bins + bin] = 0);
        }
        if (broken.length > 0) {
            warned = warned.withWarning("Left out all views of the bins that fail again and again beside working ones: "
                    + list(broken, bin -> shape.length == 2 ? place.apply(bin) : "[" + place.apply(bin) + "]"));
        }
        return warned.withWeights(weights);
    }

    private static String list(int[] indices, IntFunction<String> text) {
        return Arrays.stream(indices).limit(LISTED).mapToObj(text).collect(Collectors.joining(", "))
                + (indices.length > LISTED ? " and others." : ".");
    }
}
