package io.dualflow.modalities.decay.corrections;

import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.stats.Order;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The times of a decay's samples, as its corrections need them.
 *
 * @param order the samples in order of time
 */
public record Echoes(double[] times, int[] order, NnlsFit model) {
    public static final Parameter<NumericArray> TIMES = Parameter.array(
                    "times", "The time of each sample. The decay command gives them.")
            .optional("1, 2, 3 and so on");

    /**
     * The number of relaxation times in a decade. Two neighbors then fit any time between them to {@link #PRECISION} of
     * the signal.
     */
    private static final int PER_DECADE = 12;

    static final double PRECISION = 1e-3;

    /**
     * The most echoes that the corrections handle. The model's curves for a longer train would take too much memory.
     */
    static final int MOST = 200_000;

    /**
     * The longest relaxation time, as a multiple of the last time. With a free constant, slower components add nothing.
     */
    private static final double REACH = 5;

    /** Returns a function that gives each item's echoes. If times are given, the echoes are made once and shared. */
    static Function<Data, Echoes> of(Arguments arguments) {
        Optional<Echoes> given =
                arguments.find(TIMES).map(array -> of(array.toDense().values()));
        return data -> {
            int count = data.values().length;
            if (given.isPresent() && given.get().times.length != count) {
                throw new InputException("times has " + given.get().times.length + " values, but the data have " + count
                        + ". Give one for each sample.");
            }
            return given.orElseGet(
                    () -> of(IntStream.rangeClosed(1, count).asDoubleStream().toArray()));
        };
    }

    private static Echoes of(double[] times) {
        return new Echoes(
                times, Order.rising(times), NnlsFit.of(times.length > MOST ? new double[0] : times, REACH, PER_DECADE));
    }

    public static double[] weights(Data data) {
        return IntStream.range(0, data.values().length)
                .mapToDouble(data::weight)
                .toArray();
    }

    /** Returns the samples that count, in order of time. */
    int[] live(double[] weights) {
        return Arrays.stream(order).filter(i -> weights[i] > 0).toArray();
    }
}
