package io.dualflow.modalities.ct.geometry;

import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Order;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sinogram prepared for estimating the geometry: sorted by angle, with holes filled, and without empty views or hot
 * pixels.
 *
 * @param degrees the angles, in rising order
 */
public record Views(double[] degrees, double[][] rows) {
    static Views of(Sinogram sinogram, double[] degrees) {
        int[] order = Arrays.stream(Order.rising(degrees))
                .filter(view -> sinogram.samples(view).findAny().isPresent())
                .toArray();
        return new Views(
                Arrays.stream(order).mapToDouble(view -> degrees[view]).toArray(),
                Arrays.stream(order)
                        .mapToObj(view -> medianOfThree(sinogram.filled(view)))
                        .toArray(double[][]::new));
    }

    public static double[] medianOfThree(double[] view) {
        return IntStream.range(0, view.length)
                .mapToDouble(bin -> {
                    double left = view[Math.max(0, bin - 1)];
                    double right = view[Math.min(view.length - 1, bin + 1)];
                    return Math.max(Math.min(left, right), Math.min(Math.max(left, right), view[bin]));
                })
                .toArray();
    }

    int bins() {
        return rows[0].length;
    }

    /** Returns the sum of the squared differences between each view and the next. */
    double roughness() {
        return IntStream.range(1, rows.length)
                .mapToDouble(view -> IntStream.range(0, bins())
                        .mapToDouble(bin -> Math.pow(rows[view][bin] - rows[view - 1][bin], 2))
                        .sum())
                .sum();
    }
}
