package io.dualflow.core;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Real numbers with a shape, as files hold them and as parameters take them. */
public sealed interface NumericArray permits DenseArray, SparseArray {

    /** Returns the length of each axis. */
    int[] shape();

    /** Returns the same numbers with every zero written out. */
    DenseArray toDense();

    /** Returns a shape as messages write it: {@code 45 x 367}. */
    static String describe(int... shape) {
        return shape.length == 0
                ? "a single number"
                : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }
}
