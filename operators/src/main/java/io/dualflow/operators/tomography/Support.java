package io.dualflow.operators.tomography;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.operators.ScanKeys;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The pixels where the object can be. The projector ignores the other pixels and the result is 0 there, so the
 * constraint holds with any regularizer.
 *
 * @param inside for each pixel, with the margin
 */
record Support(boolean[] inside) {

    /** Returns the rows and columns of a support's image. If the image has channels, the first is used. */
    static int[] size(NumericArray image) {
        int[] shape = image.shape();
        if (shape.length != 2 && !(shape.length == 3 && shape[2] <= 4)) {
            throw new InputException("support is " + NumericArray.describe(shape) + ", but must be one image.");
        }
        return Arrays.copyOf(shape, 2);
    }

    static Optional<Support> of(Arguments arguments, int rows, int columns, int margin) {
        Optional<NumericArray> image = arguments.find(ScanKeys.SUPPORT);
        double radius = arguments.find(ScanKeys.RADIUS).orElse(Double.POSITIVE_INFINITY);
        int width = columns + 2 * margin;
        int height = rows + 2 * margin;
        if (image.isEmpty() && radius >= Math.hypot(height, width) / 2) {
            return Optional.empty();
        }
        boolean[] inside = new boolean[height * width];
        image.map(given -> marked(given, rows, columns).map(i -> (i / columns + margin) * width + i % columns + margin))
                .orElseGet(() -> IntStream.range(0, inside.length))
                .filter(i -> {
                    int row = i / width;
                    return Math.hypot(row - (height - 1) / 2.0, i % width - (width - 1) / 2.0) <= radius;
                })
                .forEach(i -> inside[i] = true);
        if (IntStream.range(0, inside.length).noneMatch(i -> inside[i])) {
            throw new InputException(
                    "support and radius leave no pixel. The support must be above 0 where the object can be.");
        }
        return Optional.of(new Support(inside));
    }

    private static IntStream marked(NumericArray image, int rows, int columns) {
        if (!Arrays.equals(size(image), new int[] {rows, columns})) {
            throw new InputException("support is " + NumericArray.describe(size(image)) + ", but the image is " + rows
                    + " x " + columns + ". Leave size out, and give the side of the support's pixels as pixel.");
        }
        double[] values = image.toDense().values();
        int channels = values.length / (rows * columns);
        return IntStream.range(0, rows * columns).filter(i -> values[i * channels] > 0);
    }

    /** Returns the support without the margin. */
    Support within(Geometry geometry) {
        int margin = geometry.margin();
        int columns = geometry.columns() - 2 * margin;
        boolean[] shown = new boolean[(geometry.rows() - 2 * margin) * columns];
        for (int row = 0; row < shown.length / columns; row++) {
            System.arraycopy(inside, (row + margin) * geometry.columns() + margin, shown, row * columns, columns);
        }
        return new Support(shown);
    }

    /** Writes an image, or each slice of a volume, with 0 outside, and returns that. It may be the same array. */
    double[] cut(double[] image, double[] output) {
        for (int start = 0; start < image.length; start += inside.length) {
            for (int i = 0; i < inside.length; i++) {
                output[start + i] = inside[i] ? image[start + i] : 0;
            }
        }
        return output;
    }
}
