package io.dualflow.modalities.ct.corrections;

import io.dualflow.modalities.ct.geometry.ObjectExtent;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the faint, wide stripes of an uneven scintillator or flat field. They bend a view no more than an object does,
 * so the air beside the object must show whether there are any, and how high they are. Nothing much higher is removed.
 *
 * <p>Each view is high-pass filtered. A bin's ripple is the weighted mean of the filtered views, where a view's weight
 * is the inverse of its local squared deviation from that mean. The ripple is thus measured in the views where the
 * object is smooth.
 */
final class Ripple {
    /** The standard deviation, in bins, of the Gaussian that separates the ripple from the object's coarse shape. */
    private static final int SCALE = 8;

    private static final double[] GAUSSIAN = IntStream.rangeClosed(-3 * SCALE, 3 * SCALE)
            .mapToDouble(i -> StrictMath.exp(-0.5 * i * i / (SCALE * SCALE)))
            .toArray();

    /**
     * A feature belongs to the object if it exceeds the ripple's root mean square in air by this factor. The factor
     * allows for a ripple whose height varies along the detector. It is not derived: it was raised from 4 to suit one
     * measured neutron scan.
     */
    private static final double HIGHEST = 8;

    /** The median of z² for a standard normal z. */
    private static final double MEDIAN_SQUARE = 0.455;

    private static final int ITERATIONS = 3;

    private Ripple() {}

    /** Returns the ripple of each bin. Each view must be a mean of several, with the narrow stripes already removed. */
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

    /** Updates the ripple in place, and returns the inverse variance of each bin's new value. */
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

    /** Applies Wiener's filter to the ripple, and fades it out around features that are too high to be ripple. */
    private static double[] trusted(double[] ripple, double[] precision, int[] air) {
        double noise = Quantile.of(Arrays.stream(air).mapToDouble(bin -> 1 / precision[bin]), 0.5);
        double measured =
                Quantile.of(Arrays.stream(air).mapToDouble(bin -> ripple[bin] * ripple[bin]), 0.5) / MEDIAN_SQUARE;
        // Twice the noise is subtracted, since a few bins of air give the power only roughly.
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
