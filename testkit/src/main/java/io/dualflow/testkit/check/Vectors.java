package io.dualflow.testkit.check;

import io.dualflow.core.Data;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Arithmetic on new arrays, since no check is large enough to need buffers. */
final class Vectors {
    private Vectors() {}

    static double[] random(int size, long seed) {
        return new SplittableRandom(seed).doubles(size, -1, 1).toArray();
    }

    /** Returns an output buffer in which an entry that is not overwritten shows. */
    static double[] unwritten(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    static double[] combine(double a, double[] x, double b, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> a * x[i] + b * y[i])
                .toArray();
    }

    static double[] times(double a, double[] x) {
        return Arrays.stream(x).map(value -> a * value).toArray();
    }

    static double largest(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    static double distance(double[] x, double[] y) {
        return largest(combine(1, x, -1, y));
    }

    static boolean agree(double[] x, double[] y, double tolerance) {
        return x.length == y.length && distance(x, y) <= tolerance * Math.max(largest(x), largest(y));
    }

    /** Requires that a method leaves its input alone and overwrites all of its output. */
    static void requireCleanCall(String method, double[] input, int size, BiConsumer<double[], double[]> call) {
        double[] given = input.clone();
        double[] output = unwritten(size);
        call.accept(given, output);
        Check.require(Arrays.equals(input, given), "%s changed its input. Work on a copy.", method);
        long left =
                Arrays.stream(output).filter(value -> !Double.isFinite(value)).count();
        Check.require(
                left == 0,
                "%s left %d of its %d outputs unwritten or not finite. The buffer arrives with old contents: set every"
                        + " entry, and clear it before adding to it.",
                method,
                left,
                size);
    }

    static Data copy(Data data) {
        return Data.of(data.values().clone()).withWeights(data.weights());
    }

    /** Returns whether two sets of data have the same weights, and the same values where those count. */
    static boolean same(Data a, Data b) {
        return a.values().length == b.values().length
                && IntStream.range(0, a.values().length)
                        .allMatch(i ->
                                a.weight(i) == b.weight(i) && (a.weight(i) == 0 || a.values()[i] == b.values()[i]));
    }
}
