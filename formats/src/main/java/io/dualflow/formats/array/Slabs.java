package io.dualflow.formats.array;

import io.dualflow.core.Heap;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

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

    /** Applies a function to every value. */
    static Slabs mapped(Slabs stored, DoubleUnaryOperator function) {
        return new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                double[] values = stored.read(axis, from, count);
                Arrays.setAll(values, i -> function.applyAsDouble(values[i]));
                return values;
            }

            @Override
            public int depth(int axis) {
                return stored.depth(axis);
            }
        };
    }

    /** Views a stored array with its axes reversed, which gives a column-major one this, its own, shape. */
    static Slabs transposed(Slabs stored, int[] shape) {
        return permuted(
                stored, shape, Layout.reversed(IntStream.range(0, shape.length).toArray()));
    }

    /** Views a stored array as one of this shape, whose axis {@code a} is the stored axis {@code axes[a]}. */
    static Slabs permuted(Slabs stored, int[] shape, int[] axes) {
        if (IntStream.range(0, axes.length).allMatch(a -> axes[a] == a)) {
            return stored;
        }
        return new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                int[] part = Layout.with(shape, axis, count);
                Heap.require("Reordering its values", 2 * Layout.count(part) * Double.BYTES);
                double[] values = stored.read(axes[axis], from, count);
                int[] storedPart = new int[part.length];
                IntStream.range(0, part.length).forEach(a -> storedPart[axes[a]] = part[a]);
                int[] strides = Arrays.stream(axes)
                        .map(a -> (int) Layout.product(storedPart, a + 1, part.length))
                        .toArray();
                return Layout.gather(part, strides, i -> values[i]).values();
            }

            @Override
            public int depth(int axis) {
                return stored.depth(axes[axis]);
            }
        };
    }
}
