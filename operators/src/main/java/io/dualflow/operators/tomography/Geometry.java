package io.dualflow.operators.tomography;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Sequence;
import io.dualflow.operators.ScanKeys;
import io.dualflow.operators.tomography.kernel.PixelGrid;
import io.dualflow.operators.tomography.kernel.Ray;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What all beams share: the image, the angles and the detector.
 *
 * @param rows the image's rows, with the margin
 * @param columns the image's columns, with the margin
 * @param margin the pixels on each side that are solved for but not shown
 * @param angles in degrees
 * @param parallel whether the rays are parallel, so that opposite views measure the same lines
 * @param bins the detector's length
 * @param center the bin onto which the axis projects
 * @param pitch the distance between bins, seen at the axis
 * @param pixel the side of a pixel
 * @param support where the object can be, if that is known
 * @param knee the highest frequency up to which the detector's filter rises, in cycles per pixel
 */
record Geometry(
        int rows,
        int columns,
        int margin,
        double[] angles,
        boolean parallel,
        int bins,
        double center,
        double pitch,
        double pixel,
        Optional<Support> support,
        double knee)
        implements PixelGrid {
    private static final Parameter<Integer> VIEWS =
            Parameter.count("views", "The number of angles.").optional("from the angles or the data");
    private static final Parameter<Integer> BINS =
            Parameter.count("bins", "The number of detector bins.").optional("from the data, or enough for the image");

    /** With many views, a higher default would fit noise before the coarse shape has settled. */
    private static final Parameter<Double> KNEE = Parameter.positive(
                    "filter-knee",
                    "In cycles per pixel: where the preconditioner's ramp ends at the latest. Lower is slower, and lets less noise in.")
            .withDefault(0.12);

    static final List<Parameter<?>> PARAMETERS = List.of(
            ScanKeys.SIZE,
            ScanKeys.ANGLES,
            VIEWS,
            BINS,
            ScanKeys.CENTER,
            ScanKeys.PITCH,
            ScanKeys.BIN,
            ScanKeys.PIXEL,
            ScanKeys.MARGIN,
            ScanKeys.SUPPORT,
            ScanKeys.RADIUS,
            KNEE);

    /** Reads the geometry of parallel rays. */
    static Geometry ofParallelRays(Arguments arguments, Optional<int[]> dataShape) {
        return of(arguments, dataShape, true, 1);
    }

    /** Reads the geometry of a fan or a cone, which enlarges what is at the axis by this factor. */
    static Geometry ofPointSource(Arguments arguments, Optional<int[]> dataShape, double magnification) {
        return of(arguments, dataShape, false, magnification);
    }

    private static Geometry of(Arguments arguments, Optional<int[]> dataShape, boolean parallel, double magnification) {
        if (dataShape.isPresent() && dataShape.get().length != 2) {
            throw new InputException("A sinogram is [view, bin], but the data are "
                    + NumericArray.describe(dataShape.get()) + ". For a whole scan, use 'dualflow ct'.");
        }
        double[] angles = angles(arguments, dataShape.map(shape -> shape[0]));
        if (dataShape.isPresent() && dataShape.get()[0] != angles.length) {
            throw new InputException("The sinogram is " + NumericArray.describe(dataShape.get()) + ", but "
                    + angles.length + " angles were given. Views go down the rows"
                    + (dataShape.get()[1] == angles.length
                            ? ", so it looks transposed: set transpose = true under [data]."
                            : "."));
        }
        double pitch = arguments.get(ScanKeys.PITCH) * arguments.get(ScanKeys.BIN) / magnification;
        double pixel = arguments.getOrDerive(ScanKeys.PIXEL, () -> pitch);
        Optional<Integer> knownBins = arguments.find(BINS).or(() -> dataShape.map(shape -> shape[1]));
        int[] size = arguments.getOrDerive(ScanKeys.SIZE, () -> {
            if (arguments.find(ScanKeys.SUPPORT).isPresent()) {
                return Support.size(arguments.get(ScanKeys.SUPPORT));
            }
            int bins = knownBins.orElseThrow(() -> new InputException("A projector needs size or bins."));
            return new int[] {(int) Math.max(1, Math.round(bins * pitch / pixel))};
        });
        int rows = size[0];
        int columns = size[size.length - 1];
        int bins = arguments.getOrDerive(
                BINS, () -> knownBins.orElse((int) Math.ceil(Math.hypot(rows, columns) * pixel / pitch) | 1));
        double center = binned(arguments, ScanKeys.CENTER, bins);
        if (Math.abs(center - (bins - 1) / 2.0) > bins / 2.0 + Math.hypot(rows, columns) * pixel / pitch / 2) {
            throw new InputException(
                    "center is " + arguments.find(ScanKeys.CENTER).orElse(center) + ", so no ray of the " + bins
                            + " bins meets the image." + " It is counted in bins from the first, and is "
                            + (bins * arguments.get(ScanKeys.BIN) - 1) / 2.0 + " for a centered axis.");
        }
        int margin = arguments.get(ScanKeys.MARGIN);
        Heap.arrayLength("An image of " + rows + " x " + columns, 4, rows + 2L * margin, columns + 2L * margin);
        return new Geometry(
                rows + 2 * margin,
                columns + 2 * margin,
                margin,
                angles,
                parallel,
                bins,
                center,
                pitch,
                pixel,
                Support.of(arguments, rows, columns, margin),
                arguments.get(KNEE));
    }

    /**
     * Returns a position on the detector in samples. The default is the middle of an axis with this number of samples.
     */
    static double binned(Arguments arguments, Parameter<Double> place, int samples) {
        int bin = arguments.get(ScanKeys.BIN);
        return ScanKeys.binned(arguments.getOrDerive(place, () -> ((double) samples * bin - 1) / 2), bin);
    }

    private static double[] angles(Arguments arguments, Optional<Integer> dataViews) {
        Sequence given = arguments.get(ScanKeys.ANGLES);
        int views = arguments.getOrDerive(
                VIEWS,
                () -> given.length()
                        .or(() -> dataViews)
                        .orElseThrow(() ->
                                new InputException("A span of angles needs views, as there are no data to count.")));
        double[] angles = given.values(views);
        if (views != angles.length) {
            throw new InputException("views is " + views + ", but there are " + angles.length + " angles.");
        }
        return angles;
    }

    int views() {
        return angles.length;
    }

    /** Returns whether the object can be in a pixel. */
    boolean supports(int index) {
        return support.isEmpty() || support.get().inside()[index];
    }

    /**
     * Returns whether the object can be at a position in a row or in a column. The position may lie outside the image.
     */
    boolean supports(boolean inRow, int line, int place) {
        return place >= 0
                && place < (inRow ? columns : rows)
                && supports(inRow ? line * columns + place : place * columns + line);
    }

    /** Returns how far from the axis the object can reach, in pixels. */
    double radius() {
        return IntStream.range(0, rows * columns)
                .filter(this::supports)
                .mapToDouble(i -> {
                    int row = i / columns;
                    return Math.hypot(
                            Math.abs(row - (rows - 1) / 2.0) + 0.5, Math.abs(i % columns - (columns - 1) / 2.0) + 0.5);
                })
                .max()
                .orElseThrow();
    }

    /** Returns the share of a half turn that the views cover. */
    double coverage() {

        return Math.min(1, ScanKeys.arc(angles, parallel) * (1 + 1.0 / angles.length) / 180);
    }

    /** Returns the ray from a point source to a bin, in the view with this cosine and sine. */
    Ray rayFrom(double sourceOrigin, double cos, double sin, int bin) {
        // The ray passes the axis at u along the detector, turned from the central ray by atan(u/distance).
        double u = (bin - center) * pitch;
        double distance = Math.sqrt(sourceOrigin * sourceOrigin + u * u);
        return Ray.of(
                this,
                (sourceOrigin * cos + u * sin) / distance,
                (sourceOrigin * sin - u * cos) / distance,
                u * sourceOrigin / distance);
    }

    /** Returns a view's cosine. It is exact at multiples of 90°, where rays can run along the edges of pixels. */
    double cos(int view) {
        return cosine(angles[view]);
    }

    double sin(int view) {
        return cosine(angles[view] - 90);
    }

    private static double cosine(double degrees) {
        return Math.abs(degrees % 180) == 90 ? 0 : StrictMath.cos(Math.toRadians(degrees % 360));
    }
}
