package io.dualflow.modalities.ct;

import io.dualflow.core.Data;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bins that the object covers in some view.
 *
 * @param first the first such bin
 * @param last the last such bin
 * @param bins the length of the detector
 */
record Shadow(int first, int last, int bins) {
    /** A shadow is at least this share of the deepest one, which is above the drift of a flat field. */
    private static final double FAINTEST = 0.05;

    /** A bin counts by this quantile over the views, and is averaged over this many, so noise casts no shadow. */
    private static final double OVER_VIEWS = 0.9;

    private static final int OVER_BINS = 5;

    /** Of an object that leaves the detector nothing more is known; this much more room takes up its outer part. */
    private static final double BEYOND = 1.3;

    static Shadow of(Sinogram sinogram) {
        int bins = sinogram.bins();
        // Where the last bins are dead, the shadow is taken to go on as it was.
        double[] depth = new Sinogram(1, bins, sinogram.profile(OVER_VIEWS)).filled(0);
        double[] smooth = new double[bins];
        Arrays.setAll(
                smooth,
                bin -> Quantile.of(
                        Arrays.stream(depth, Math.max(0, bin - OVER_BINS / 2), Math.min(bins, bin + OVER_BINS / 2 + 1)),
                        0.5));
        double noise = Data.of(sinogram.values()).estimateNoise(Space.of(sinogram.views(), bins))
                / Math.sqrt(sinogram.values().length);
        double level = Math.max(FAINTEST * Quantile.of(Arrays.stream(smooth), 1), 3 * noise);
        int[] covered =
                IntStream.range(0, bins).filter(bin -> smooth[bin] > level).toArray();
        return covered.length == 0
                ? new Shadow(bins / 2, bins / 2, bins)
                : new Shadow(covered[0], covered[covered.length - 1], bins);
    }

    /** Returns the part on the longer side of the center. */
    Shadow onLongSide(double center) {
        int axis = (int) Math.max(1, Math.min(bins - 2, center));
        return 2 * center < bins - 1
                ? new Shadow(axis, Math.max(axis, last), bins)
                : new Shadow(Math.min(axis, first), axis, bins);
    }

    Shadow with(Shadow other) {
        return new Shadow(Math.min(first, other.first), Math.max(last, other.last), bins);
    }

    boolean isTruncated() {
        return first == 0 || last == bins - 1;
    }

    /** Returns how far from the axis, in bins, the image must reach. */
    double radius(double center) {
        return Math.max(
                (center - first) * (first == 0 ? BEYOND : 1), (last - center) * (last == bins - 1 ? BEYOND : 1));
    }
}
