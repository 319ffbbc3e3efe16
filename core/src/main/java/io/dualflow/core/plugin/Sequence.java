package io.dualflow.core.plugin;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers that are either listed or spread evenly: {@code "0..180"} includes both ends, {@code "0..<180"} and {@code "0:180"} the first. */
public final class Sequence {
    private static final String NUMBER = "\\s*([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\s*";
    private static final Pattern SPAN = Pattern.compile(NUMBER + "(\\.\\.<?|:)" + NUMBER);

    private final Optional<Integer> length;
    private final IntFunction<double[]> values;

    private Sequence(Optional<Integer> length, IntFunction<double[]> values) {
        this.length = length;
        this.values = values;
    }

    static Optional<Sequence> read(Object value) {
        if (!(value instanceof String text)) {
            return Values.array(value)
                    .map(array -> array.toDense().values())
                    .map(listed -> new Sequence(Optional.of(listed.length), count -> listed.clone()));
        }
        Matcher span = SPAN.matcher(text);
        if (!span.matches()) {
            return Optional.empty();
        }
        double first = Double.parseDouble(span.group(1));
        double width = Double.parseDouble(span.group(3)) - first;
        boolean closed = span.group(2).equals("..");
        return Optional.of(new Sequence(
                Optional.empty(),
                count -> IntStream.range(0, count)
                        .mapToDouble(i -> first + width * i / (closed ? Math.max(1, count - 1) : count))
                        .toArray()));
    }

    /** Returns how many numbers are listed, or nothing for a span. */
    public Optional<Integer> length() {
        return length;
    }

    /** Returns the listed numbers, however many they are, or so many numbers over the span. */
    public double[] values(int count) {
        return values.apply(count);
    }
}
