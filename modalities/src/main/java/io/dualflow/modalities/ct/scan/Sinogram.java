package io.dualflow.modalities.ct.scan;

import io.dualflow.core.Data;
import io.dualflow.core.Space;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Line integrals as {@code [view, bin]}, with NaN for each sample that is left out.
 */
public record Sinogram(int views, int bins, double[] values) {
    public static Sinogram of(Data data) {
        int[] shape = data.shape();
        double[] kept = new double[data.values().length];
        Arrays.setAll(kept, i -> data.weight(i) > 0 ? data.values()[i] : Double.NaN);
        return new Sinogram(shape[0], shape[1], kept);
    }

    /** Returns a sample. Past the ends of the detector, the nearest bin is repeated. */
    public double at(int view, int bin) {
        return values[view * bins + Math.max(0, Math.min(bins - 1, bin))];
    }

    /** Returns a view with each hole filled from its left, or at the start from its right. An empty view is 0. */
    public double[] filled(int view) {
        double[] filled = new double[bins];
        filled[0] = samples(view).findFirst().orElse(0);
        Arrays.setAll(filled, bin -> Double.isFinite(at(view, bin)) ? at(view, bin) : filled[Math.max(0, bin - 1)]);
        return filled;
    }

    /** Returns the samples of a view that are not left out. */
    public DoubleStream samples(int view) {
        return Arrays.stream(values, view * bins, (view + 1) * bins).filter(Double::isFinite);
    }

    public Sinogram less(double[] ofEachBin) {
        double[] rest = new double[values.length];
        Arrays.setAll(rest, i -> values[i] - ofEachBin[i % bins]);
        return new Sinogram(views, bins, rest);
    }

    /** Divides the views into this number of consecutive groups, and returns the mean of each group. */
    public Sinogram pooled(int runs) {
        double[] means = new double[runs * bins];
        Arrays.setAll(
                means,
                i -> IntStream.range(i / bins * views / runs, (i / bins + 1) * views / runs)
                        .mapToDouble(view -> at(view, i % bins))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
        return new Sinogram(runs, bins, means);
    }

    /** Returns a quantile of each bin over the views. */
    public double[] profile(double share) {
        return IntStream.range(0, bins)
                .mapToDouble(bin -> Quantile.of(IntStream.range(0, views).mapToDouble(view -> at(view, bin)), share))
                .toArray();
    }

    /** Writes a sample's neighbors, up to eight, into an array in rising order, and returns their number. */
    public int around(int index, double[] sorted) {
        int view = index / bins;
        int bin = index % bins;
        int count = 0;
        for (int row = Math.max(0, view - 1); row <= Math.min(views - 1, view + 1); row++) {
            for (int column = Math.max(0, bin - 1); column <= Math.min(bins - 1, bin + 1); column++) {
                double value = values[row * bins + column];
                if (!Double.isNaN(value) && (row != view || column != bin)) {
                    int place = count++;
                    for (; place > 0 && sorted[place - 1] > value; place--) {
                        sorted[place] = sorted[place - 1];
                    }
                    sorted[place] = value;
                }
            }
        }
        return count;
    }

    /** Returns the estimated standard deviation of the noise in a sample of weight 1. */
    public static double sigma(Data data) {
        long kept = IntStream.range(0, data.values().length)
                .filter(i -> data.weight(i) > 0)
                .count();
        return data.estimateNoise(Space.of(data.shape())) / Math.sqrt((double) Math.max(1, kept));
    }
}
