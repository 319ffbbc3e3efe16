package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Data;
import io.dualflow.core.Space;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bins that the object covers in at least one view: its shadow on the detector.
 *
 * @param first the first such bin
 * @param last the last such bin
 * @param bins the length of the detector
 * @param before the estimated number of bins by which the shadow extends past the detector's first bin
 * @param after the same past its last bin
 */
public record ObjectExtent(int first, int last, int bins, double before, double after) {
    /**
     * A bin is covered if its line integral exceeds this fraction of the largest. That is above a flat field's drift.
     */
    private static final double FAINTEST = 0.05;

    /**
     * A bin's value is this quantile over the views, and then the median over 5 bins, so that noise is not taken for
     * the object.
     */
    private static final double OVER_VIEWS = 0.9;

    private static final int OVER_BINS = 5;

    /**
     * The largest radius of a truncated object, as a multiple of the part that is seen. A margin of that size absorbs
     * the object's outer part, however far it really extends.
     */
    private static final double BEYOND = 1.3;

    public static ObjectExtent of(Sinogram sinogram) {
        return of(List.of(sinogram));
    }

    /**
     * Returns the extent of one object from several detector rows. The largest line integral of all rows sets the
     * threshold.
     */
    public static ObjectExtent of(List<Sinogram> rows) {
        Sinogram sinogram = rows.get(0);
        int bins = sinogram.bins();
        double[] depth = new double[bins];
        Arrays.fill(depth, Double.NEGATIVE_INFINITY);
        for (Sinogram row : rows) {
            // Where the last bins are dead, the shadow is taken to go on as it was.
            double[] own = new Sinogram(1, bins, row.profile(OVER_VIEWS)).filled(0);
            Arrays.setAll(depth, bin -> Math.max(depth[bin], own[bin]));
        }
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
        int inward = Math.min(bins - 1, OVER_BINS);
        return covered.length == 0
                ? new ObjectExtent(bins / 2, bins / 2, bins, 0, 0)
                : new ObjectExtent(
                        covered[0],
                        covered[covered.length - 1],
                        bins,
                        covered[0] > 0 ? 0 : overhang(smooth[0], smooth[inward], inward),
                        covered[covered.length - 1] < bins - 1
                                ? 0
                                : overhang(smooth[bins - 1], smooth[bins - 1 - inward], inward));
    }

    /**
     * Estimates how far the shadow extends past the detector. Near a rounded edge, the square of the line integral
     * falls linearly. The result is twice the distance to that line's zero, since an object can have flatter sides. It
     * is infinite if the shadow does not fade outwards.
     */
    private static double overhang(double atTheEnd, double inside, int apart) {
        return inside > atTheEnd
                ? 2 * apart * atTheEnd * atTheEnd / (inside * inside - atTheEnd * atTheEnd)
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the part on the longer side of the center. */
    ObjectExtent onLongSide(double center) {
        int axis = (int) Math.max(1, Math.min(bins - 2, center));
        return 2 * center < bins - 1
                ? new ObjectExtent(axis, Math.max(axis, last), bins, 0, after)
                : new ObjectExtent(Math.min(axis, first), axis, bins, before, 0);
    }

    public ObjectExtent with(ObjectExtent other) {
        return new ObjectExtent(
                Math.min(first, other.first),
                Math.max(last, other.last),
                bins,
                Math.max(before, other.before),
                Math.max(after, other.after));
    }

    public boolean isTruncated() {
        return first == 0 || last == bins - 1;
    }

    /** Returns whether the shadow ends on the detector, or only a little past it. */
    boolean ends(double center) {
        return before <= (BEYOND - 1) * (center - first) && after <= (BEYOND - 1) * (last - center);
    }

    /** Returns how far from the axis, in bins, the image must reach. */
    public double radius(double center) {
        return Math.max(
                Math.min(BEYOND * (center - first), center - first + before),
                Math.min(BEYOND * (last - center), last - center + after));
    }
}
