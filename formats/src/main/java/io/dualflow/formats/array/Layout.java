package io.dualflow.formats.array;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Index arithmetic on shapes. */
public final class Layout {
    /** NumPy's own limit. */
    public static final int MOST_AXES = 64;

    private Layout() {}

    /** Checks a shape that a file declares. */
    public static int[] shape(long... declared) {
        if (declared.length > MOST_AXES) {
            throw new InputException("It declares " + declared.length + " axes, but the limit is " + MOST_AXES + ".");
        }
        int[] shape = new int[declared.length];
        for (int axis = 0; axis < shape.length; axis++) {
            if (declared[axis] < 0 || declared[axis] > Integer.MAX_VALUE - 9) {
                throw new InputException("It declares an axis of length " + declared[axis] + ", but the limit is about"
                        + " 2.1 billion. Unless the file is damaged, save a part of it.");
            }
            shape[axis] = (int) declared[axis];
        }
        return shape;
    }

    /** Returns the number of values, as a double so that it cannot overflow. */
    public static double count(int... shape) {
        double count = 1;
        for (int length : shape) {
            if (length == 0) {
                return 0;
            }
            count *= length;
        }
        return count;
    }

    /** Makes room for an array, if the heap has it. */
    public static double[] allocate(int... shape) {
        long[] lengths = new long[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            lengths[axis] = shape[axis];
        }
        // The description is costly at start-up, and no heap is too small for a million values.
        String what = count(shape) < 1e6 ? "An array" : "An array of " + NumericArray.describe(shape);
        return new double[Heap.arrayLength(what, lengths)];
    }

    /** Returns the product of the lengths from one axis up to, but not including, another. */
    public static long product(int[] shape, int from, int to) {
        return (long) count(Arrays.copyOfRange(shape, from, to));
    }

    public static int[] with(int[] shape, int axis, int length) {
        int[] changed = shape.clone();
        changed[axis] = length;
        return changed;
    }

    public static int[] without(int[] shape, int axis) {
        int[] rest = Arrays.copyOf(shape, shape.length - 1);
        System.arraycopy(shape, axis + 1, rest, axis, rest.length - axis);
        return rest;
    }

    public static int[] concat(int[] first, int... second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static int[] reversed(int[] shape) {
        int[] reversed = new int[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            reversed[axis] = shape[shape.length - 1 - axis];
        }
        return reversed;
    }

    /** Returns the lengths of these axes, in this order. */
    public static int[] pick(int[] shape, int[] axes) {
        return Arrays.stream(axes).map(axis -> shape[axis]).toArray();
    }

    /** Lays out by rows an array whose values are asked for by their column-major position. */
    public static DenseArray fromColumnMajor(int[] shape, IntToDoubleFunction source) {
        int[] strides = new int[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            strides[axis] = (int) product(shape, 0, axis);
        }
        return gather(shape, strides, source);
    }

    /** Lays out by rows an array whose values are asked for by a position that moves so far along each axis. */
    static DenseArray gather(int[] shape, int[] strides, IntToDoubleFunction source) {
        double[] values = allocate(shape);
        int[] index = new int[shape.length];
        int position = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = source.applyAsDouble(position);
            for (int axis = shape.length - 1; axis >= 0; axis--) {
                position += strides[axis];
                if (++index[axis] < shape[axis]) {
                    break;
                }
                position -= strides[axis] * shape[axis];
                index[axis] = 0;
            }
        }
        return new DenseArray(shape, values);
    }

    /** Steps an index through a box in row-major order, over its first few axes; false once it is through. */
    public static boolean advance(int[] index, int[] from, int[] to, int axes) {
        for (int axis = axes - 1; axis >= 0; axis--) {
            if (++index[axis] < to[axis]) {
                return true;
            }
            index[axis] = from[axis];
        }
        return false;
    }

    public static void requireSlice(int[] shape, int axis, int index) {
        if (axis < 0 || axis >= shape.length || index < 0 || index >= shape[axis]) {
            throw new InputException("The array is " + NumericArray.describe(shape) + ", so it has no slice " + index
                    + " on axis " + axis + ". Both count from 0.");
        }
    }

    /** Copies the part at consecutive indices of one axis. */
    public static double[] slab(DenseArray array, int axis, int from, int count) {
        int[] shape = array.shape();
        int inner = (int) product(shape, axis + 1, shape.length);
        double[] part = allocate(with(shape, axis, count));
        int run = count * inner;
        for (int outer = 0; outer * run < part.length; outer++) {
            System.arraycopy(array.values(), (outer * shape[axis] + from) * inner, part, outer * run, run);
        }
        return part;
    }
}
