package io.dualflow.modalities.ct.corrections;

import io.dualflow.modalities.ct.geometry.ObjectExtent;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the faint, wide stripes of an uneven scintillator or flat. They bend a view no more than an object does, so the air
 * beside the object must show that there are any, and how high they are. Nothing much higher is ever removed.
 *
 * <p>Each view is high-passed. A bin's ripple is the mean of that over the views, in which a view counts less, the more it
 * strays from the mean nearby. So it is measured where the object is smooth.
 */
final class Ripple {
    /** In bins: the deviation of the Gaussian that parts the ripple from the object's coarse shape. */
    private static final int SCALE = 8;

    private static final double[] GAUSSIAN = IntStream.rangeClosed(-3 * SCALE, 3 * SCALE)
            .mapToDouble(i -> StrictMath.exp(-0.5 * i * i / (SCALE * SCALE)))
            .toArray();

    /** What is this many times higher than the ripple in air belongs to the object. A ripple's height varies along a detector. */
    private static final double HIGHEST = 8;

    /** The median of z² for a standard normal z. */
    private static final double MEDIAN_SQUARE = 0.455;

    private static final int ITERATIONS = 3;

    private Ripple() {}

    /** The views are means of several, and have lost their narrow stripes. */
    static double[] of(Sinogram views, ObjectExtent shadow) {
        int bins = views.bins();
        int[] air = IntStream.range(0, bins)
                .filter(bin -> bin < shadow.first() - 3 * SCALE || bin > shadow.last() + 3 * SCALE)
                .toArray();
        if (air.length < 2 * SCALE) {
            return new double[bins];
        }
        double[][] detail = IntStream.range(0, views.views())
                .mapToObj(view -> highPassed(highPassed(views.filled(view))))
                .toArray(double[][]::new);
        double[] ripple = IntStream.range(0, bins)
                .mapToDouble(bin -> Quantile.of(Arrays.stream(detail).mapToDouble(view -> view[bin]), 0.5))
                .toArray();
        double[] precision = new double[bins];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            precision = refine(ripple, detail);
        }
        return trusted(ripple, precision, air);
    }

    /** Returns one over the variance of each bin's new value. */
    private static double[] refine(double[] ripple, double[][] detail) {
        double[] sums = new double[ripple.length];
        double[] precision = new double[ripple.length];
        for (double[] view : detail) {
            double[] stray = smoothed(IntStream.range(0, view.length)
                    .mapToDouble(bin -> Math.pow(view[bin] - ripple[bin], 2))
                    .toArray());
            for (int bin = 0; bin < view.length; bin++) {
                double weight = 1 / Math.max(stray[bin], Float.MIN_NORMAL);
                sums[bin] += weight * view[bin];
                precision[bin] += weight;
            }
        }
        Arrays.setAll(ripple, bin -> sums[bin] / precision[bin]);
        return precision;
    }

    /** Applies Wiener's filter, and fades out around whatever is too high. */
    private static double[] trusted(double[] ripple, double[] precision, int[] air) {
        double noise = Quantile.of(Arrays.stream(air).mapToDouble(bin -> 1 / precision[bin]), 0.5);
        double measured =
                Quantile.of(Arrays.stream(air).mapToDouble(bin -> ripple[bin] * ripple[bin]), 0.5) / MEDIAN_SQUARE;
        // A few bins of air tell the power only roughly, so twice the noise is taken off.
        double power = Math.max(0, measured - 2 * noise);
        int bins = ripple.length;
        double[] kept = smoothed(IntStream.range(0, bins)
                .mapToDouble(bin ->
                        Arrays.stream(ripple, Math.max(0, bin - 2 * SCALE), Math.min(bins, bin + 2 * SCALE + 1))
                                        .allMatch(near -> near * near < HIGHEST * HIGHEST * power)
                                ? 1
                                : 0)
                .toArray());
        return IntStream.range(0, bins)
                .mapToDouble(bin -> ripple[bin] * kept[bin] * power / (power + 1 / precision[bin]))
                .toArray();
    }

    private static double[] highPassed(double[] line) {
        double[] coarse = smoothed(line);
        Arrays.setAll(coarse, i -> line[i] - coarse[i]);
        return coarse;
    }

    private static double[] smoothed(double[] line) {
        double total = Arrays.stream(GAUSSIAN).sum();
        double[] smooth = new double[line.length];
        for (int i = 0; i < line.length; i++) {
            for (int k = 0; k < GAUSSIAN.length; k++) {
                smooth[i] += GAUSSIAN[k] / total * line[Math.max(0, Math.min(line.length - 1, i + k - 3 * SCALE))];
            }
        }
        return smooth;
    }
}
