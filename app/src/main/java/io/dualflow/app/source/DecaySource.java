package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.Section;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Relaxation curves from a table. The solution holds the amplitude of each relaxation time, in the file's units. */
final class DecaySource implements Source {
    private static final Parameter<String> KERNEL = Parameter.oneOf(
                    "kernel", "t2 for a decay, t1 for a recovery.", "t2", "t1")
            .withDefault("t2");
    private static final Parameter<String> COLUMNS = Parameter.text(
                    "columns", "TIME,SIGNAL[,IMAGINARY], as names or numbers from 0.")
            .optional("found");
    private static final Parameter<Boolean> BATCH = Parameter.flag(
                    "batch", "Takes every column beside the times as a decay of its own.")
            .optional("if they look so");
    private static final Parameter<Double> INVERSION = Parameter.positive(
                    "inversion", "The f in 1 - f exp(-t/T): 2 for a perfect inversion, 1 for saturation.")
            .optional("from the first and last samples");

    /** Above this, the rest of the way to 2 is what relaxed before the first sample. */
    private static final double NEARLY_PERFECT = 1.9;

    /**
     * The grid reaches this factor past the last time; further out, one relaxation time looks like the next. It begins
     * at the first time, since a faster component could turn the noise of one sample into any amplitude.
     */
    private static final double REACH = 2;

    /** A decay that ends above this share of its start has slower components than the record is long. */
    private static final double UNFINISHED = 0.2;

    private static final double REACH_IF_UNFINISHED = 20;

    private static final int POINTS_PER_DECADE = 20;

    private final DataKeys keys;
    private final Table table;
    private final DecayColumns columns;
    private final TimeWindows windows;
    private final boolean recovery;
    private final int reference;
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    DecaySource(Problem problem, Formats formats) {
        Section data = problem.section("data");
        keys = new DataKeys(data, formats, KERNEL, COLUMNS, BATCH, INVERSION);
        Arguments arguments = keys.arguments();
        table = keys.formats().table(keys.location());
        columns = data.at(
                data.has("columns") ? "columns" : "file",
                () -> arguments
                        .find(COLUMNS)
                        .map(text -> DecayColumns.named(text, table))
                        .orElseGet(() ->
                                DecayColumns.found(table, arguments.find(BATCH).orElse(false))));
        windows = new TimeWindows(times());
        recovery = arguments.get(KERNEL).equals("t1");
        reference = Shapes.strongest(
                columns.signals().size(), item -> column(columns.signals().get(item)));
        describeColumns();

        double[] signal = Arrays.stream(windows.sorted(signal(reference)))
                .filter(Double::isFinite)
                .toArray();
        if (signal.length > 0 && rises(signal) != recovery && signal[0] != signal[signal.length - 1]) {
            warnings.add(
                    recovery
                            ? "The signal falls, which looks like a T2 decay. If it is one, leave --kernel t1 out."
                            : "The signal rises. If it is a T1 recovery, add --kernel t1; if its sign is wrong, negate it.");
        }
        String kernel = "exp(-s / t)";
        if (recovery) {
            double inversion = arguments.getOrDerive(INVERSION, () -> inversion(windows.sorted(signal(reference))));
            details.put("inversion", inversion);
            kernel = "1 - " + inversion + " * " + kernel;
        }
        data.record(arguments.values());
        boolean unfinished = !recovery
                && signal.length > 0
                && mean(signal, signal.length * 9 / 10, signal.length) > UNFINISHED * signal[0];
        suggest(problem, kernel, unfinished ? REACH_IF_UNFINISHED : REACH);
    }

    private double[] column(int index) {
        return Shapes.column(table.values(), index);
    }

    private double[] times() {
        double[] times = column(columns.time());
        String name = "The times, column " + DecayColumns.name(table, columns.time()) + " of " + keys.location();
        for (int row = 0; row < times.length; row++) {
            if (!(times[row] >= 0 && Double.isFinite(times[row]))) {
                throw new InputException(name + ", hold " + times[row] + " in data row " + (row + 1)
                        + ". If that is the wrong column, give --columns TIME,SIGNAL.");
            }
        }
        if (Arrays.stream(times).distinct().limit(3).count() < 3) {
            throw new InputException(name + ", have fewer than 3 different values. Give --columns TIME,SIGNAL.");
        }
        if (IntStream.range(1, times.length).anyMatch(row -> times[row] < times[row - 1])) {
            warnings.add(name + ", are not in order. If that is the wrong column, give --columns TIME,SIGNAL.");
        }
        return times;
    }

    private void describeColumns() {
        Map<String, Object> taken = new LinkedHashMap<>();
        taken.put("time", DecayColumns.name(table, columns.time()));
        int count = columns.signals().size();
        taken.put(
                "signal",
                count > 1
                        ? count + " columns"
                        : DecayColumns.name(table, columns.signals().get(0)));
        if (columns.imaginary() >= 0) {
            taken.put("imaginary", DecayColumns.name(table, columns.imaginary()));
            if (table.names().isEmpty() && keys.arguments().find(COLUMNS).isEmpty()) {
                warnings.add("Two unnamed columns were taken as the real and imaginary parts of one signal. If they are"
                        + " two decays, add --set data.batch=true; to confirm, give --columns.");
            }
        }
        details.put("columns", taken);
    }

    private double[] signal(int item) {
        double[] real = column(columns.signals().get(item));
        if (columns.imaginary() < 0) {
            return real;
        }
        double[] imaginary = column(columns.imaginary());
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

    /** Follows the first part of the recovery back to t = 0, as one exponential. */
    private double inversion(double[] signal) {
        double[] times = windows.sorted(column(columns.time()));
        int[] good = IntStream.range(0, times.length)
                .filter(i -> Double.isFinite(signal[i]))
                .toArray();
        if (good.length < 3) {
            return 2;
        }
        int first = good[0];
        int second = Arrays.stream(good)
                .filter(i -> times[i] > times[first] && times[i] >= 2 * times[first])
                .findFirst()
                .orElse(good[1]);
        double level = signal[good[good.length - 1]];
        double fall = (level - signal[first]) / (level - signal[second]);
        double back = fall > 1 ? Math.pow(fall, times[first] / (times[second] - times[first])) : 1;
        double estimate = (1 - signal[first] / level) * back;
        return estimate > 0 && estimate < NEARLY_PERFECT ? Math.max(1, Math.rint(1000 * estimate) / 1000) : 2;
    }

    private void suggest(Problem problem, String kernel, double reach) {
        double[] times = windows.times();
        double shortest = Arrays.stream(times).filter(time -> time > 0).min().orElseThrow();
        double longest = times[times.length - 1] * reach;
        Section operator = problem.section("operator");
        operator.suggest(Choice.of("fredholm").with("kernel", kernel).with("quadrature", "sum"));
        if (!operator.has("grid")) {
            operator.suggest(Choice.of("fredholm")
                    .with("interval", List.of(shortest, longest))
                    .with("spacing", "log")
                    .with("points", (int) Math.ceil(POINTS_PER_DECADE * Math.log10(longest / shortest)) + 1));
        }
        operator.replace("data-grid", DenseArray.of(times));
        problem.section("regularizer").suggest("lower", 0);
        if (DataKeys.LEVELS.stream().noneMatch(problem.section("data")::has)) {
            problem.section("stop").suggest("type", "auto");
        }
    }

    @Override
    public Optional<int[]> shape() {
        return Optional.of(new int[] {windows.times().length});
    }

    @Override
    public List<String> items(Operator operator) {
        return columns.signals().stream()
                .map(column -> "column " + DecayColumns.name(table, column))
                .toList();
    }

    @Override
    public Item read(int index, Operator operator) {
        double[] signal = signal(index);
        double[] weights = keys.weights(new int[] {signal.length});
        int[] bad = IntStream.range(0, signal.length)
                .filter(i -> weights[i] > 0 && !Double.isFinite(signal[i]))
                .toArray();
        Arrays.stream(bad).forEach(i -> weights[i] = 0);
        List<String> found = bad.length == 0
                ? List.of()
                : List.of("Left out " + bad.length + " of " + signal.length + " samples that are NaN or infinite, the"
                        + " first in data row " + (bad[0] + 1) + ".");
        Data data = keys.data(windows.means(signal, weights), windows.sums(weights));
        if (windows.merges() && keys.arguments().find(DataKeys.SIGMA).isEmpty()) {
            data = data.withSigma(sigma(windows.sorted(signal), windows.sorted(weights)));
        }
        return keys.item(data, found, operator, index, columns.signals().size());
    }

    /** A noise level speaks of the samples in the file, and the deviation of one carries over to their averages. */
    private double sigma(double[] signal, double[] weights) {
        Arguments arguments = keys.arguments();
        double[] norm = IntStream.range(0, signal.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> weights[i] * signal[i] * signal[i])
                .toArray();
        double noise = arguments
                .find(DataKeys.NOISE)
                .or(() -> arguments
                        .find(DataKeys.RELATIVE)
                        .map(share -> share * Math.sqrt(Arrays.stream(norm).sum())))
                .orElseGet(() -> Data.of(signal).withWeights(weights).estimateNoise(Space.of(signal.length)));
        return noise / Math.sqrt(Math.max(1, norm.length));
    }

    @Override
    public List<String> doubts(double[] solution) {
        return Distribution.doubts(solution);
    }

    @Override
    public boolean keepsNoise() {
        return !windows.merges();
    }

    @Override
    public int reference() {
        return reference;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Map<String, Object> details(Space space, double[] solution) {
        Map<String, Object> all = new LinkedHashMap<>(details);
        all.putAll(Distribution.describe(space, solution));
        return all;
    }
}
