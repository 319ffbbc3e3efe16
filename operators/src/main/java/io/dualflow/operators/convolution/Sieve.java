package io.dualflow.operators.convolution;

import io.dualflow.core.DenseArray;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Gaussian {@code S} that solutions are made of: the flow finds {@code u}, and users get {@code x = S u} (Snyder and
 * Miller, 1985). {@code A S} is one more convolution, so it costs nothing.
 *
 * @param widths the standard deviation along each axis, in pixels
 */
record Sieve(double[] widths) {
    /**
     * The Gaussian's radius, in standard deviations. Any bell shape serves, and a longer one would widen the margin.
     */
    private static final double REACH = 2;

    boolean isOpen() {
        return Arrays.stream(widths).allMatch(width -> width == 0);
    }

    int radius(int axis) {
        return (int) Math.rint(Math.max(REACH * widths[axis], Math.signum(widths[axis])));
    }

    /** Returns the array convolved with {@code S}, which is longer by the radius at both ends of each axis. */
    DenseArray widen(DenseArray array) {
        DenseArray wide = array;
        for (int axis = 0; axis < widths.length; axis++) {
            wide = along(axis, wide, radius(axis));
        }
        return wide;
    }

    /**
     * Returns {@code S}, without the points that it would take from beyond the array. This is the adjoint of
     * {@link #widen}.
     */
    DenseArray narrow(DenseArray array) {
        DenseArray narrow = array;
        for (int axis = 0; axis < widths.length; axis++) {
            narrow = along(axis, narrow, -radius(axis));
        }
        return narrow;
    }

    private DenseArray along(int axis, DenseArray array, int growth) {
        if (growth == 0) {
            return array;
        }
        double[] bell = IntStream.rangeClosed(-radius(axis), radius(axis))
                .mapToDouble(i -> StrictMath.exp(-0.5 * Math.pow(i / widths[axis], 2)))
                .toArray();
        double sum = Arrays.stream(bell).sum();
        int[] shape = array.shape().clone();
        int inner = Arrays.stream(shape, axis + 1, shape.length).reduce(1, Math::multiplyExact);
        int inLength = shape[axis] * inner;
        shape[axis] += 2 * growth;
        int outLength = shape[axis] * inner;
        double[] in = array.values();
        double[] out = new double[in.length / inLength * outLength];
        for (int line = 0; line < in.length / inLength; line++) {
            for (int k = 0; k < bell.length; k++) {
                int from = line * inLength + (growth < 0 ? k * inner : 0);
                int to = line * outLength + (growth < 0 ? 0 : k * inner);
                double share = bell[k] / sum;
                for (int i = 0; i < Math.min(inLength, outLength); i++) {
                    out[to + i] += share * in[from + i];
                }
            }
        }
        return new DenseArray(shape, out);
    }
}
