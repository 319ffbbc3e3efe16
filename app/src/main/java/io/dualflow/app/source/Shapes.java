package io.dualflow.app.source;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small things done to shapes and arrays. */
public final class Shapes {
    private Shapes() {}

    /** Returns the space of the solution as users see it, without any margin. */
    public static Space shown(Operator operator) {
        return operator.crop().map(Operator::range).orElse(operator.domain());
    }

    /** Returns the shape without its axes of length 1. */
    public static int[] squeezed(int[] shape) {
        int[] axes = Arrays.stream(shape).filter(length -> length != 1).toArray();
        return axes.length == 0 ? new int[] {1} : axes;
    }

    /** Shapes agree if they are the same but for axes of length 1, or if one is the other flattened. */
    static boolean agree(int[] first, int[] second) {
        int[] a = squeezed(first);
        int[] b = squeezed(second);
        return Arrays.equals(a, b) || ((a.length == 1 || b.length == 1) && size(a) == size(b));
    }

    private static long size(int[] shape) {
        return Arrays.stream(shape).asLongStream().reduce(1, (product, length) -> product * length);
    }

    static DenseArray transposed(DenseArray array) {
        int[] shape = array.shape();
        if (shape.length != 2) {
            throw new InputException(
                    "transpose needs two axes, but the data are " + NumericArray.describe(shape) + ".");
        }
        double[] values = new double[array.values().length];
        Arrays.setAll(values, i -> array.values()[i % shape[0] * shape[1] + i / shape[0]]);
        return new DenseArray(new int[] {shape[1], shape[0]}, values);
    }

    /** Returns the values at one index of the last axis. */
    static double[] column(DenseArray array, int index) {
        int[] shape = array.shape();
        int width = shape[shape.length - 1];
        double[] values = new double[array.values().length / width];
        Arrays.setAll(values, i -> array.values()[i * width + index]);
        return values;
    }

    /** Returns the index of the vector whose finite values are largest in sum. */
    static int strongest(int count, IntFunction<double[]> vectors) {
        double[] sums = new double[count];
        Arrays.setAll(
                sums,
                i -> Arrays.stream(vectors.apply(i))
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .sum());
        return IntStream.range(0, count).reduce(0, (best, i) -> sums[i] > sums[best] ? i : best);
    }

    /** Returns a quantile of the finite values, or NaN if there are none. */
    public static double quantile(DoubleStream values, double share) {
        double[] sorted = values.filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
