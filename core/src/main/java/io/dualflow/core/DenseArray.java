package io.dualflow.core;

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
}
