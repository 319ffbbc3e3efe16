package io.dualflow.modalities.decay;

import io.dualflow.modalities.stats.Order;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Averages a long echo train over windows that widen with time. Across a window of 2% no exponential bends by more
 * than 1e-5 of its height, so nothing is lost, and the kernel shrinks from tens of thousands of rows to a few hundred.
 */
final class TimeWindows {
    private static final double WIDTH = 0.02;

    /** Shorter tables are cheap as they are. */
    private static final int LEAST_SAMPLES = 500;

    private final int[] order;
    private final int[] windows;
    private final double[] times;

    TimeWindows(double[] all) {
        order = Order.rising(all);
        windows = new int[all.length];
        int window = -1;
        double start = 0;
        for (int sample : order) {
            if (window < 0 || all.length < LEAST_SAMPLES || all[sample] > start * (1 + WIDTH)) {
                window++;
                start = all[sample];
            }
            windows[sample] = window;
        }
        times = new double[window + 1];
        double[] ones = new double[all.length];
        Arrays.fill(ones, 1);
        System.arraycopy(means(all, ones), 0, times, 0, times.length);
    }

    double[] times() {
        return times;
    }

    boolean merges() {
        return times.length < windows.length;
    }

    /** Returns the values in order of time. */
    double[] sorted(double[] values) {
        return Arrays.stream(order).mapToDouble(sample -> values[sample]).toArray();
    }

    double[] sums(double[] values) {
        double[] sums = new double[times.length];
        for (int i = 0; i < values.length; i++) {
            sums[windows[i]] += values[i];
        }
        return sums;
    }

    /** Samples of weight 0 do not count, whatever their value. */
    double[] means(double[] values, double[] weights) {
        double[] means = sums(IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] > 0 ? weights[i] * values[i] : 0)
                .toArray());
        double[] totals = sums(weights);
        Arrays.setAll(means, i -> totals[i] > 0 ? means[i] / totals[i] : 0);
        return means;
    }
}
