package io.dualflow.operators;

import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Sequence;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The keys that give a tomographic scan's geometry, and the conventions behind them. The projectors declare these keys,
 * and a modality reads or suggests them through the same constants.
 *
 * <p>All lengths are in one unit, that of {@link #PITCH}. Positions on the detector count its unbinned pixels from 0.
 */
public final class ScanKeys {

    /** The angle of each view, in degrees. */
    public static final Parameter<Sequence> ANGLES = Parameter.sequence(
            "angles",
            "In degrees. \"0..180\" spreads them evenly with both ends, \"0:180\" or \"0..<180\" without the last. A file lists them.");

    /** The size of the image that is shown, in pixels. */
    public static final Parameter<int[]> SIZE = Parameter.shape("size", "The image: N, or [rows, columns].")
            .where("(at most two)", size -> size.length <= 2)
            .optional("as the support, or as wide as the detector");

    /** The position on the detector onto which the rotation axis projects. */
    public static final Parameter<Double> CENTER = Parameter.real(
                    "center", "The bin onto which the rotation axis projects.")
            .optional("(bins - 1) / 2");

    /** The distance between the detector's unbinned pixels. */
    public static final Parameter<Double> PITCH =
            Parameter.positive("pitch", "The distance between bins.").withDefault(1.0);

    /** The side of the square of detector pixels that each sample averages. */
    public static final Parameter<Integer> BIN = Parameter.count(
                    "bin",
                    "Each sample is the mean of N x N detector pixels. The pitch and positions on the detector still count those pixels; masks and noise levels refer to the means.")
            .withDefault(1);

    /** The side of a pixel of the image. */
    public static final Parameter<Double> PIXEL = Parameter.positive(
                    "pixel", "The side of a pixel, in the unit of the pitch.")
            .optional("the pitch at the axis");

    /** The pixels on each side of the image that are solved for but not shown. */
    public static final Parameter<Integer> MARGIN = Parameter.integer(
                    "margin", "Pixels on each side that are solved for and then cut off, for a wide object.")
            .where("from 0 to 100000", value -> value >= 0 && value <= 100_000)
            .withDefault(0);

    /** An image that is above 0 where the object can be. */
    public static final Parameter<NumericArray> SUPPORT = Parameter.array(
                    "support", "An image of the result's size that is 0 where nothing can be.")
            .optional("none");

    /** How far from the axis the object can reach, in pixels of the image. */
    public static final Parameter<Double> RADIUS = Parameter.positive(
                    "radius", "In pixels. Nothing is further than this from the axis.")
            .optional("no limit");

    /** For a fan or a cone, the distance from the source to the rotation axis. */
    public static final Parameter<Double> SOURCE_ORIGIN = Parameter.positive(
            "source-origin", "From the source of a fan or a cone to the rotation axis, in the unit of the pitch.");

    /** For a fan or a cone, the distance from the source to the detector. */
    public static final Parameter<Double> SOURCE_DETECTOR = Parameter.positive(
            "source-detector", "From the source of a fan or a cone to the detector, in the unit of the pitch.");

    /** For a cone, the detector row that the central ray meets. */
    public static final Parameter<Double> MIDDLE_ROW = Parameter.real(
                    "middle-row", "The row that a cone's central ray meets.")
            .optional("(rows - 1) / 2");

    /** For a cone, the angle between the projected rotation axis and the detector's columns, in degrees. */
    public static final Parameter<Double> ROLL = Parameter.real(
                    "roll", "In degrees: how far the axis leans to higher bins at the top of a cone's detector.")
            .where("from -45 to 45", value -> Math.abs(value) <= 45)
            .withDefault(0.0);

    /**
     * Among directions modulo 180°, a gap is a missing wedge only if it exceeds every other gap by this factor. A
     * dropped view or two does not make such a gap, and the widest gap among random angles rarely does.
     */
    private static final double WEDGE_OVER_GAPS = 3.5;

    /** A wedge is also wider than this, in degrees. A narrower gap costs under 5% of a half turn. */
    private static final double NARROWEST_WEDGE = 9;

    /** Two arcs that differ by less than this, in degrees, differ by rounding. */
    private static final double ROUNDING = 1e-9;

    private ScanKeys() {}

    /**
     * Converts a position on the detector from unbinned pixels to samples. Sample 0 lies at the middle of the first
     * {@code bin} pixels.
     */
    public static double binned(double position, int bin) {
        return (position - (bin - 1) / 2.0) / bin;
    }

    /** Converts a position on the detector from samples to unbinned pixels: the inverse of {@link #binned}. */
    public static double unbinned(double position, int bin) {
        return position * bin + (bin - 1) / 2.0;
    }

    /**
     * Returns the arc from the first view to the last, in degrees: the shortest arc that holds all the angles, in any
     * order and however they wrap. So 330, 0 and 30 give 60. For angles that are written along that arc, the result is
     * exactly the greatest less the least. The step that the last view stands for is not included.
     *
     * @param degrees the angle of each view; at least one
     * @param parallel whether the rays are parallel, so that views 180° apart measure the same lines. If the directions
     *     modulo 180° then leave out a wedge, the arc is the rest of the half turn: 170, 175, 0, 5 and 10 give 20
     * @throws IllegalArgumentException if there are no angles
     */
    public static double arc(double[] degrees, boolean parallel) {
        if (degrees.length == 0) {
            throw new IllegalArgumentException("An arc needs at least one angle.");
        }
        int last = degrees.length - 1;
        double shortest = 360 - gaps(degrees, 360)[last];
        if (parallel && last > 0) {
            double[] gaps = gaps(degrees, 180);
            if (gaps[last] > Math.max(NARROWEST_WEDGE, WEDGE_OVER_GAPS * gaps[last - 1])) {
                shortest = Math.min(shortest, 180 - gaps[last]);
            }
        }
        DoubleSummaryStatistics all = Arrays.stream(degrees).summaryStatistics();
        double written = all.getMax() - all.getMin();
        return shortest < written - ROUNDING ? shortest : written;
    }

    /** Returns the gaps between neighboring angles on a circle of this period, from the narrowest to the widest. */
    private static double[] gaps(double[] degrees, double period) {
        double[] round = Arrays.stream(degrees)
                .map(angle -> angle - period * Math.floor(angle / period))
                .sorted()
                .toArray();
        return IntStream.range(0, round.length)
                .mapToDouble(i -> i == 0 ? round[0] + period - round[round.length - 1] : round[i] - round[i - 1])
                .sorted()
                .toArray();
    }
}
