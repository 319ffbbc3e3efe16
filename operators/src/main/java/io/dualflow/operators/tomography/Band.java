package io.dualflow.operators.tomography;

import io.dualflow.core.Heap;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.operators.tomography.kernel.TapKernel;
import java.util.Arrays;

/**
 * A few lines of a volume in single precision: some of its rows for steep rays, or some of its columns for the others.
 * Each pixel of a line is a vertical column of voxels, which lie side by side in memory. Each line has an empty column
 * at both ends.
 */
final class Band {

    /** The number of lines in a band, which stays in the cache while every view passes over it. */
    static final int LINES = 16;

    /**
     * The number of slices that are copied at once. It equals a cache's associativity, since the slices' rows may all
     * fall into one set.
     */
    private static final int DEEP = 8;

    final boolean steep;
    final int length;
    final int slices;
    final float[] values;

    private final Geometry geometry;
    private int first;
    private int last;

    Band(Geometry geometry, int slices, boolean steep) {
        this.geometry = geometry;
        this.slices = slices;
        this.steep = steep;
        length = steep ? geometry.columns() : geometry.rows();
        values = new float[Heap.arrayLength("A band of the volume", LINES * (length + 2L) + 1, next())];
    }

    /** Returns the distance from one column to the next. */
    int next() {
        return TapKernel.spacing(slices);
    }

    int first() {
        return first;
    }

    int last() {
        return last;
    }

    /** Returns the index of a column's top voxel. Pixels count from −1. */
    int origin(int line, int pixel) {
        return ((line - first) * (length + 2) + pixel + 1) * next() + TapKernel.ROOM;
    }

    /** Empties the band, and moves it to these lines. */
    void moveTo(int from, int to) {
        first = from;
        last = to;
        Arrays.fill(values, 0);
    }

    /** Copies from the volume. What lies outside the support stays 0. */
    void load(double[] volume, double unit) {
        int plane = geometry.rows() * geometry.columns();
        double scale = 1 / unit;
        inTiles((voxel, origin, count) -> {
            for (int k = 0; k < count; k++) {
                values[origin + k] = (float) (scale * volume[voxel + k * plane]);
            }
        });
    }

    /** Adds to the volume, within the support. */
    void addTo(double[] volume, double unit) {
        int plane = geometry.rows() * geometry.columns();
        inTiles((voxel, origin, count) -> {
            for (int k = 0; k < count; k++) {
                volume[voxel + k * plane] += unit * values[origin + k];
            }
        });
    }

    /** A few voxels of one column: where the first is in the volume, and where here. */
    private interface Run {
        void visit(int voxel, int origin, int count);
    }

    /** Goes through a few slices at a time, along the volume's rows, so that the processor can fetch those ahead. */
    private void inTiles(Run run) {
        int columns = geometry.columns();
        int plane = geometry.rows() * columns;
        Parallel.forRange((slices + DEEP - 1) / DEEP, 4L * DEEP * LINES * length, (from, to) -> {
            for (int slice = from * DEEP; slice < to * DEEP; slice += DEEP) {
                for (int row = steep ? first : 0; row < (steep ? last : geometry.rows()); row++) {
                    for (int column = steep ? 0 : first; column < (steep ? columns : last); column++) {
                        if (geometry.supports(row * columns + column)) {
                            run.visit(
                                    slice * plane + row * columns + column,
                                    (steep ? origin(row, column) : origin(column, row)) + slice,
                                    Math.min(DEEP, slices - slice));
                        }
                    }
                }
            }
        });
    }
}
