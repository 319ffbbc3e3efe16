package io.dualflow.formats.array;

import io.dualflow.core.Heap;
import java.io.IOException;

/** A stored array that can be read in part. */
@FunctionalInterface
public interface Slabs {
    /** Beyond this many slices at a time, decoding is a small part of the work on them. */
    int MOST_READ_AHEAD = 32;

    /** Returns, in row-major order, the values at consecutive indices of one axis. There is at least one value. */
    double[] read(int axis, int from, int count) throws IOException;

    /** Returns how many neighboring slices along an axis cost about as much to read as one. */
    default int depth(int axis) {
        return 1;
    }

    /** Declares that so many slices along any axis cost about as much as one. */
    static Slabs withDepth(Slabs stored, int depth) {
        return new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                return stored.read(axis, from, count);
            }

            @Override
            public int depth(int axis) {
                return depth;
            }
        };
    }

    /** Views a stored array with its axes reversed, which gives a column-major one this, its own, shape. */
    static Slabs transposed(Slabs stored, int[] shape) {
        return new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                int[] part = Layout.with(shape, axis, count);
                Heap.require("Reordering its column-major values", 2 * Layout.count(part) * Double.BYTES);
                double[] values = stored.read(shape.length - 1 - axis, from, count);
                return Layout.fromColumnMajor(part, i -> values[i]).values();
            }

            @Override
            public int depth(int axis) {
                return stored.depth(shape.length - 1 - axis);
            }
        };
    }
}
