package io.dualflow.modalities.stats;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Sorts the indices of an array by its values. */
public final class Order {
    private Order() {}

    /** Returns the indices from that of the least value to that of the greatest. Equal values keep their order. */
    public static int[] rising(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
