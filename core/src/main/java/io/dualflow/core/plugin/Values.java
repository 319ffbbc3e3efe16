package io.dualflow.core.plugin;

import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts what TOML or a Java caller gives into the types of parameters. */
final class Values {
    private Values() {}

    static <T> Optional<T> as(Class<T> type, Object value) {
        return type.isInstance(value) ? Optional.of(type.cast(value)) : Optional.empty();
    }

    static Optional<Double> real(Object value) {
        return as(Number.class, value).map(Number::doubleValue);
    }

    static Optional<Integer> integer(Object value) {
        return real(value).filter(real -> real == real.intValue()).map(Double::intValue);
    }

    static Optional<int[]> shape(Object value) {
        return array(value instanceof Number ? List.of(value) : value)
                .filter(array -> array.shape().length == 1)
                .map(array -> array.toDense().values())
                .filter(lengths -> Arrays.stream(lengths).allMatch(length -> length >= 1 && length == (int) length))
                .map(lengths ->
                        Arrays.stream(lengths).mapToInt(length -> (int) length).toArray());
    }

    static Optional<double[]> numbers(Object value) {
        try {
            Object list = value instanceof String text
                    ? Stream.of(text.split(",", -1)).map(Double::valueOf).toList()
                    : value;
            return array(list instanceof Number ? List.of(list) : list)
                    .filter(array -> array.shape().length == 1)
                    .map(array -> array.toDense().values());
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    static Optional<NumericArray> array(Object value) {
        Optional<? extends NumericArray> array =
                value instanceof NumericArray given ? Optional.of(given) : dense(value);
        return array.filter(Values::isFiniteAndFilled).map(NumericArray.class::cast);
    }

    private static boolean isFiniteAndFilled(NumericArray array) {
        double[] values = array instanceof SparseArray sparse
                ? sparse.values()
                : array.toDense().values();
        return Arrays.stream(array.shape()).allMatch(length -> length > 0)
                && Arrays.stream(values).allMatch(Double::isFinite);
    }

    private static Optional<DenseArray> dense(Object value) {
        if (value instanceof double[] values) {
            return Optional.of(DenseArray.of(values.clone()));
        }
        if (value instanceof int[] values) {
            return Optional.of(
                    DenseArray.of(Arrays.stream(values).asDoubleStream().toArray()));
        }
        if (value instanceof Object[] rows) {
            return dense(Arrays.asList(rows));
        }
        if (!(value instanceof List<?> list) || list.isEmpty()) {
            return Optional.empty();
        }
        List<DenseArray> parts = new ArrayList<>();
        for (Object item : list) {
            Optional<DenseArray> part = item instanceof Number number
                    ? Optional.of(new DenseArray(new int[0], new double[] {number.doubleValue()}))
                    : dense(item);
            if (part.isEmpty()
                    || (!parts.isEmpty()
                            && !Arrays.equals(part.get().shape(), parts.get(0).shape()))) {
                return Optional.empty();
            }
            parts.add(part.get());
        }
        int[] shape = IntStream.concat(
                        IntStream.of(parts.size()), Arrays.stream(parts.get(0).shape()))
                .toArray();
        return Optional.of(new DenseArray(
                shape,
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.values()))
                        .toArray()));
    }

    static String describe(Object value) {
        if (value instanceof NumericArray array) {
            return "an array of " + NumericArray.describe(array.shape())
                    + (isFiniteAndFilled(array) ? "" : " that is empty or holds NaN or infinity");
        }
        String text = value instanceof String ? "\"" + value + "\"" : Arrays.deepToString(new Object[] {value});
        text = value instanceof String ? text : text.substring(1, text.length() - 1);
        return text.length() > 80 ? text.substring(0, 77) + "..." : text;
    }
}
