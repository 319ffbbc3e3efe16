package io.dualflow.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A row-major array. The values are shared with the caller, not copied.
 *
 * @param shape the length of each axis
 * @param values as many numbers as the product of the shape
 */
public record DenseArray(int[] shape, double[] values) implements NumericArray {

    public DenseArray {
        shape = shape.clone();
        double count = 1;
        for (int length : shape) {
            count *= length < 0 ? Double.NaN : length;
        }
        if (count != values.length) {
            throw new InputException(
                    "The shape " + NumericArray.describe(shape) + " does not hold " + values.length + " values.");
        }
    }

    /** Returns an array with one axis. */
    public static DenseArray of(double... values) {
        return new DenseArray(new int[] {values.length}, values);
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public DenseArray toDense() {
        return this;
    }

    /** Returns a copy of the values at one index of one axis, without that axis. */
    public DenseArray slice(int axis, int index) {
        if (axis < 0 || axis >= shape.length || index < 0 || index >= shape[axis]) {
            throw new InputException("An array of " + NumericArray.describe(shape) + " has no index " + index
                    + " on axis " + axis + ".");
        }
        int run = Arrays.stream(shape, axis + 1, shape.length).reduce(1, (a, b) -> a * b);
        double[] part = new double[values.length / shape[axis]];
        for (int at = 0; at < part.length; at += run) {
            System.arraycopy(values, at * shape[axis] + index * run, part, at, run);
        }
        return new DenseArray(
                IntStream.range(0, shape.length)
                        .filter(i -> i != axis)
                        .map(i -> shape[i])
                        .toArray(),
                part);
    }

    /** Returns a copy of an array of two axes, with rows and columns swapped. */
    public DenseArray transposed() {
        if (shape.length != 2) {
            throw new InputException(
                    "transpose needs two axes, but the data are " + NumericArray.describe(shape) + ".");
        }
        double[] swapped = new double[values.length];
        Arrays.setAll(swapped, i -> values[i % shape[0] * shape[1] + i / shape[0]]);
        return new DenseArray(new int[] {shape[1], shape[0]}, swapped);
    }
}
