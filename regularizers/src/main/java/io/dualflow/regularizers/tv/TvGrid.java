package io.dualflow.regularizers.tv;

import io.dualflow.core.Heap;

/**
 * An image or a volume, seen as lines along its last axis.
 *
 * <p>A dual field holds one component for each axis in a single array, each behind a run of zeros. A component is also
 * zero on its axis's last layer, so the divergence reads backwards with no test for the border.
 */
record TvGrid(int slices, int rows, int columns) {

    static final int PADDING = 16;

    TvGrid(int[] axes) {
        this(
                axes.length == 3 ? axes[0] : 1,
                axes.length < 2 ? 1 : axes[axes.length - 2],
                axes.length == 0 ? 1 : axes[axes.length - 1]);
    }

    /**
     * Returns the grid with lines padded to whole vectors. The padding is to 16 on every processor, since the field is
     * saved and may be resumed on another.
     */
    TvGrid padded() {
        return new TvGrid(slices, rows, (columns + PADDING - 1) & -PADDING);
    }

    /** Returns a field of this grid as one of another, which differs only in its padding. */
    double[] carry(double[] field, TvGrid other) {
        double[] carried = new double[other.fieldLength()];
        for (int axis = 0; axis < dimensions(); axis++) {
            for (int line = 0; line < lines(); line++) {
                System.arraycopy(
                        field,
                        component(axis) + line * columns,
                        carried,
                        other.component(axis) + line * other.columns,
                        Math.min(columns, other.columns));
            }
        }
        return carried;
    }

    boolean isVolume() {
        return slices > 1;
    }

    int dimensions() {
        return isVolume() ? 3 : 2;
    }

    int lines() {
        return slices * rows;
    }

    int plane() {
        return rows * columns;
    }

    /** Returns the distance to the next row, or 0 on the last, where the difference is to vanish. */
    int down(int line) {
        return line % rows == rows - 1 ? 0 : columns;
    }

    /** Returns the distance to the next slice, or 0 on the last. */
    int deeper(int line) {
        return line / rows == slices - 1 ? 0 : plane();
    }

    /** Returns where a component begins: 0 is along a line, 1 down the rows, 2 through the slices. */
    int component(int axis) {
        int zeros = isVolume() ? plane() : columns;
        return zeros + axis * (zeros + slices * plane());
    }

    int fieldLength() {
        return Heap.arrayLength("The dual field of TV", dimensions(), component(0) + (long) slices * plane());
    }
}
