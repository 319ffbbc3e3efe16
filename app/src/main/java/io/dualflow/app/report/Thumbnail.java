package io.dualflow.app.report;

import io.dualflow.core.DenseArray;
import java.util.Arrays;

/** Shrinks arrays to what a page can show. */
final class Thumbnail {
    private static final int MOST_POINTS = 2_000;

    private Thumbnail() {}

    /** Returns a curve at fewer points, or an image (a volume's middle plane) averaged down to at most this side. */
    static DenseArray of(int[] shape, double[] values, int side) {
        int[] axes = values.length == 1
                ? new int[] {1}
                : Arrays.stream(shape).filter(length -> length != 1).toArray();
        if (axes.length == 1) {
            int stride = (values.length - 1) / MOST_POINTS + 1;
            double[] some = new double[(values.length - 1) / stride + 1];
            Arrays.setAll(some, i -> values[i * stride]);
            return DenseArray.of(some);
        }
        int rows = axes[axes.length - 2];
        int columns = axes[axes.length - 1];
        int start = values.length / (rows * columns) / 2 * rows * columns;
        int block = (Math.max(rows, columns) - 1) / side + 1;
        if (block == 1) {
            return new DenseArray(new int[] {rows, columns}, Arrays.copyOfRange(values, start, start + rows * columns));
        }
        int high = Math.min(block, rows);
        int wide = Math.min(block, columns);
        int[] small = {rows / high, columns / wide};
        double[] means = new double[small[0] * small[1]];
        for (int row = 0; row < small[0] * high; row++) {
            for (int column = 0; column < small[1] * wide; column++) {
                means[row / high * small[1] + column / wide] += values[start + row * columns + column] / (high * wide);
            }
        }
        return new DenseArray(small, means);
    }
}
