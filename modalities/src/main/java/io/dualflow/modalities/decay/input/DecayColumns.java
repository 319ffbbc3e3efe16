package io.dualflow.modalities.decay.input;

import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which columns of a table hold the times and the signals.
 *
 * @param time the column of times
 * @param signals one column for each decay
 * @param imaginary the imaginary part of a single decay, or −1
 */
record DecayColumns(int time, List<Integer> signals, int imaginary) {
    private static final Pattern TIME = Pattern.compile("(?i)(t|x|tau|time.*|delay.*|te|ti)(\\W.*|_.*)?");
    private static final Pattern IMAGINARY = Pattern.compile("(?i)(.*[\\W_])?(im|imag.*|q)(\\W.*|_.*)?");
    private static final Pattern NO_SIGNAL =
            Pattern.compile("(?i)(.*[\\W_])?(index|no|n|#|err.*|std.*|sd|unc.*|sigma|fit.*|resid.*|phase)(\\W.*)?");

    /** Two columns are one complex signal if, once phased, the second holds less than this share of the first. */
    private static final double LEFTOVER = 0.05;

    private static final double DIGITS = 1e-3;

    /** Reads {@code TIME,SIGNAL[,IMAGINARY]}, as names or as numbers from 0. */
    static DecayColumns named(String text, Table table) {
        int[] columns = Arrays.stream(text.split(",", -1))
                .mapToInt(name -> find(name.strip(), table))
                .toArray();
        if (columns.length < 2
                || columns.length > 3
                || Arrays.stream(columns).distinct().count() < columns.length) {
            throw new InputException(
                    "columns is \"" + text + "\", but must name two or three different ones: TIME,SIGNAL[,IMAGINARY].");
        }
        return new DecayColumns(columns[0], List.of(columns[1]), columns.length == 3 ? columns[2] : -1);
    }

    private static int find(String name, Table table) {
        int count = table.width();
        return IntStream.range(0, table.names().size())
                .filter(column -> table.names().get(column).equalsIgnoreCase(name))
                .boxed()
                .findFirst()
                .or(() -> Optional.of(name)
                        .filter(text -> text.matches("\\d{1,9}"))
                        .map(Integer::parseInt)
                        .filter(column -> column < count))
                .orElseThrow(() ->
                        new InputException("There is no column '" + name + "'. The table has 0 to " + (count - 1)
                                + (table.names().isEmpty()
                                        ? ", with no names."
                                        : ": " + String.join(", ", table.names()) + ".")));
    }

    /** Finds the columns by their names and their contents. With {@code batch}, no two make a complex signal. */
    static DecayColumns found(Table table, boolean batch) {
        int count = table.width();
        int time = IntStream.range(0, count)
                .filter(index -> TIME.matcher(table.name(index)).matches())
                .findFirst()
                .orElse(count > 2 && isCounter(table.column(0)) && isClock(table.column(1)) ? 1 : 0);
        List<Integer> signals = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            boolean unused =
                    NO_SIGNAL.matcher(table.name(index)).matches() || (index < time && isCounter(table.column(index)));
            if (index != time && (!unused || count == 2)) {
                signals.add(index);
            }
        }
        // Instruments pad an export with a constant column; in a real batch such a column is an empty pixel.
        List<Integer> varying = signals.stream()
                .filter(index ->
                        Arrays.stream(table.column(index)).distinct().limit(2).count() > 1)
                .toList();
        for (int k = 0; !batch && varying.size() == 3 && k < 3; k++) {
            List<Integer> parts = new ArrayList<>(varying);
            if (isMagnitude(table.column(parts.remove(k)), table.column(parts.get(0)), table.column(parts.get(1)))) {
                int real = IMAGINARY.matcher(table.name(parts.get(0))).matches() ? 1 : 0;
                return new DecayColumns(time, List.of(parts.get(real)), parts.get(1 - real));
            }
        }
        boolean hasImaginary = varying.size() == 2
                && IMAGINARY.matcher(table.name(varying.get(1))).matches();
        if (!batch
                && varying.size() == 2
                && (hasImaginary
                        || ((table.names().isEmpty()
                                        || table.name(varying.get(1)).equalsIgnoreCase("y"))
                                && isComplex(table.column(varying.get(0)), table.column(varying.get(1)))))) {
            return new DecayColumns(time, varying.subList(0, 1), varying.get(1));
        }
        if (signals.isEmpty()) {
            throw new InputException("No column looks like a signal. Name them with --columns TIME,SIGNAL.");
        }
        return new DecayColumns(time, !batch && varying.size() == 1 ? varying : signals, -1);
    }

    /**
     * Returns whether one column is the magnitude of two others, to the digits of an export. Every sample must agree,
     * since three decays of similar shape could pass a looser test.
     */
    private static boolean isMagnitude(double[] magnitude, double[] real, double[] imaginary) {
        double largest = Arrays.stream(magnitude).filter(Double::isFinite).max().orElse(0);
        return IntStream.range(0, real.length)
                .noneMatch(i -> Math.abs(Math.hypot(real[i], imaginary[i]) - magnitude[i]) > DIGITS * largest);
    }

    private static boolean isCounter(double[] values) {
        return IntStream.range(0, values.length).allMatch(i -> values[i] == Math.rint(values[0]) + i);
    }

    /**
     * Returns whether a column looks like times. Times rise by steps that stay the same or grow, while a recovering
     * signal rises by steps that shrink.
     */
    private static boolean isClock(double[] values) {
        int last = values.length - 1;
        return last > 0
                && values[0] >= 0
                && IntStream.range(0, last).allMatch(i -> values[i + 1] > values[i])
                && values[last] - values[last - 1] > (values[last] - values[0]) / last / 2;
    }

    private static boolean isComplex(double[] real, double[] imaginary) {
        double phase = Phase.of(real, imaginary);
        Space space = Space.of(real.length);
        double[] across = Phase.along(phase + Math.PI / 2, real, imaginary);
        double noise = Data.of(across).estimateNoise(space);
        return !(space.norm(across) > 2 * noise + LEFTOVER * space.norm(Phase.along(phase, real, imaginary)));
    }
}
