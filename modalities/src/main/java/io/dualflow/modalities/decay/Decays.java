package io.dualflow.modalities.decay;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Relaxation curves from a table. The solution holds the amplitude of each relaxation time, in the table's units. */
final class Decays implements Measurement {
    static final Parameter<String> KERNEL = Parameter.oneOf("kernel", "t2 for a decay, t1 for a recovery.", "t2", "t1")
            .withDefault("t2");
    static final Parameter<String> COLUMNS = Parameter.text(
                    "columns", "TIME,SIGNAL[,IMAGINARY], as names or numbers from 0.")
            .optional("found");
    static final Parameter<Boolean> BATCH = Parameter.flag(
                    "batch", "Takes every column beside the times as a decay of its own.")
            .optional("if they look so");

    /**
     * The grid reaches this factor past the last time; further out, one relaxation time looks like the next. It begins
     * at the first time, since a faster component could turn the noise of one sample into any amplitude.
     */
    private static final double REACH = 2;

    /** A decay that ends above this share of its start has slower components than the record is long. */
    private static final double UNFINISHED = 0.2;

    private static final double REACH_IF_UNFINISHED = 20;

    private static final int POINTS_PER_DECADE = 20;

    private final Table table;
    private final DecayColumns columns;
    private final boolean columnsGiven;
    private final TimeWindows windows;
    private final boolean recovery;
    private final int reference;
    private final Optional<Double> inversion;

    Decays(Arguments arguments, Table table) {
        this.table = table;
        columnsGiven = arguments.find(COLUMNS).isPresent();
        columns = columnsGiven
                ? DecayColumns.named(arguments.get(COLUMNS), table)
                : DecayColumns.found(table, arguments.find(BATCH).orElse(false));
        windows = new TimeWindows(times());
        recovery = arguments.get(KERNEL).equals("t1");
        reference = Measurement.strongest(
                columns.signals().size(), item -> table.column(columns.signals().get(item)));
        inversion = recovery
                ? Optional.of(arguments.getOrDerive(
                        Inversion.INVERSION,
                        () -> Inversion.estimate(windows.sorted(times()), windows.sorted(signal(reference)))))
                : Optional.empty();
    }

    private double[] times() {
        double[] times = table.column(columns.time());
        for (int row = 0; row < times.length; row++) {
            if (!(times[row] >= 0 && Double.isFinite(times[row]))) {
                throw new InputException(theTimes() + ", hold " + times[row] + " in data row " + (row + 1)
                        + ". If that is the wrong column, give --columns TIME,SIGNAL.");
            }
        }
        if (Arrays.stream(times).distinct().limit(3).count() < 3) {
            throw new InputException(theTimes() + ", have fewer than 3 different values. Give --columns TIME,SIGNAL.");
        }
        return times;
    }

    private String theTimes() {
        return "The times, column " + table.name(columns.time()) + " of " + table.title();
    }

    private double[] signal(int item) {
        double[] real = table.column(columns.signals().get(item));
        if (columns.imaginary() < 0) {
            return real;
        }
        double[] imaginary = table.column(columns.imaginary());
        double[] phased = Phase.along(Phase.of(real, imaginary), real, imaginary);
        return rises(windows.sorted(phased)) == recovery
                ? phased
                : Arrays.stream(phased).map(value -> -value).toArray();
    }

    private static boolean rises(double[] sorted) {
        int half = sorted.length / 2;
        return mean(sorted, half, sorted.length) > mean(sorted, 0, half);
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    @Override
    public List<String> items() {
        return columns.signals().stream()
                .map(column -> "column " + table.name(column))
                .toList();
    }

    @Override
    public int reference() {
        return reference;
    }

    @Override
    public Data read(int item) {
        return Data.of(signal(item));
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        double[] signal = Arrays.stream(
                        windows.sorted(corrected.apply(reference).values()))
                .filter(Double::isFinite)
                .toArray();
        boolean unfinished = !recovery
                && signal.length > 0
                && mean(signal, signal.length * 9 / 10, signal.length) > UNFINISHED * signal[0];
        suggestKernel(settings.operator(), unfinished ? REACH_IF_UNFINISHED : REACH);
        settings.regularizer().suggest("lower", 0);

        Findings findings = describeColumns();
        if (signal.length > 0 && rises(signal) != recovery && signal[0] != signal[signal.length - 1]) {
            findings = findings.withWarning(
                    recovery
                            ? "The signal falls, which looks like a T2 decay. If it is one, leave --kernel t1 out."
                            : "The signal rises. If it is a T1 recovery, add --kernel t1; if its sign is wrong, negate it.");
        }
        return inversion.isPresent() ? findings.withDetail("inversion", inversion.get()) : findings;
    }

    private void suggestKernel(Section operator, double reach) {
        double[] times = windows.times();
        double shortest = Arrays.stream(times).filter(time -> time > 0).min().orElseThrow();
        double longest = times[times.length - 1] * reach;
        String kernel = inversion.map(factor -> "1 - " + factor + " * ").orElse("") + "exp(-s / t)";
        operator.suggest(Choice.of("fredholm").with("kernel", kernel).with("quadrature", "sum"));
        if (!operator.has("grid")) {
            operator.suggest(Choice.of("fredholm")
                    .with("interval", List.of(shortest, longest))
                    .with("spacing", "log")
                    .with("points", (int) Math.ceil(POINTS_PER_DECADE * Math.log10(longest / shortest)) + 1));
        }
        operator.impose("data-grid", DenseArray.of(times));
    }

    private Findings describeColumns() {
        List<String> warnings = new ArrayList<>();
        double[] times = table.column(columns.time());
        if (IntStream.range(1, times.length).anyMatch(row -> times[row] < times[row - 1])) {
            warnings.add(theTimes() + ", are not in order. If that is the wrong column, give --columns TIME,SIGNAL.");
        }
        Map<String, Object> taken = new LinkedHashMap<>();
        taken.put("time", table.name(columns.time()));
        int count = columns.signals().size();
        taken.put(
                "signal",
                count > 1 ? count + " columns" : table.name(columns.signals().get(0)));
        if (columns.imaginary() >= 0) {
            taken.put("imaginary", table.name(columns.imaginary()));
            if (table.names().isEmpty() && !columnsGiven) {
                warnings.add("Two unnamed columns were taken as the real and imaginary parts of one signal. If they are"
                        + " two decays, add --batch; to confirm, give --columns.");
            }
        }
        return new Findings(warnings, Map.of("columns", taken));
    }

    @Override
    public Data reduce(Data corrected) {
        double[] signal = corrected.values();
        double[] weights = corrected.weights();
        int[] bad = IntStream.range(0, signal.length)
                .filter(i -> weights[i] > 0 && !Double.isFinite(signal[i]))
                .toArray();
        Arrays.stream(bad).forEach(i -> weights[i] = 0);
        Data data = bad.length == 0
                ? corrected
                : corrected.withWarning("Left out " + bad.length + " of " + signal.length
                        + " samples that are NaN or infinite, the first in data row " + (bad[0] + 1) + ".");
        DenseArray means = DenseArray.of(windows.means(signal, weights));
        return windows.merges()
                ? data.withSamples(DenseArray.of(windows.sorted(signal)), windows.sorted(weights))
                        .pooled(means, windows.sums(weights))
                : data.withSamples(means, windows.sums(weights));
    }

    @Override
    public Findings sumUp(Space space, double[] solution) {
        return Distribution.sumUp(space, solution);
    }
}
