package io.dualflow.modalities.stats;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Quantiles, which dead and hot pixels do not move. */
public final class Quantile {
    private Quantile() {}

    /** Returns the finite value that has this share of the others below it, or NaN if there is none. */
    public static double of(DoubleStream values, double share) {
        double[] sorted = values.filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
