package io.dualflow.modalities.decay.input;

import io.dualflow.core.Findings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The decays in a table's columns. */
public record TableSignals(Table table, DecayColumns columns, boolean columnsGiven) implements Signals {
    public static final Parameter<String> COLUMNS = Parameter.text(
                    "columns", "TIME,SIGNAL[,IMAGINARY], as names or numbers from 0.")
            .optional("found");
    public static final Parameter<Boolean> BATCH = Parameter.flag(
                    "batch", "Takes every column beside the times as a decay of its own.")
            .optional("if they look so");

    public static TableSignals of(Table table, Arguments arguments) {
        Optional<String> named = arguments.find(COLUMNS);
        return new TableSignals(
                table,
                named.map(text -> DecayColumns.named(text, table))
                        .orElseGet(() ->
                                DecayColumns.found(table, arguments.find(BATCH).orElse(false))),
                named.isPresent());
    }

    @Override
    public double[] times() {
        return Signals.checked(
                table.column(columns.time()),
                theTimes() + ",",
                "If that is the wrong column, give --columns TIME,SIGNAL.");
    }

    private String theTimes() {
        return "The times, column " + table.name(columns.time()) + " of " + table.title();
    }

    @Override
    public int count() {
        return columns.signals().size();
    }

    @Override
    public String name(int item) {
        return "column " + table.name(columns.signals().get(item));
    }

    @Override
    public double[] signal(int item) {
        double[] real = table.column(columns.signals().get(item));
        if (!isComplex()) {
            return real;
        }
        double[] imaginary = table.column(columns.imaginary());
        return Phase.along(Phase.of(real, imaginary), real, imaginary);
    }

    @Override
    public boolean isComplex() {
        return columns.imaginary() >= 0;
    }

    @Override
    public int[] batch() {
        return IntStream.of(count()).filter(count -> count > 1).toArray();
    }

    @Override
    public Findings findings() {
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
}
