package io.dualflow.app.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code summary.csv}: a line for each item of a batch, and what the lines add up to. */
public final class SummaryTable {
    private static final List<String> FIGURES = List.of("t", "residual", "noise", "evaluations", "relativeError");

    /** From best to worst; a batch has the outcome of its worst item. */
    private static final List<String> OUTCOMES =
            List.of("stopped", "stalled", "budget-exhausted", "diverged", Solved.FAILED, "interrupted");

    /** The result lists this many of the items' warnings, and the table has them all. */
    private static final int MOST_WARNINGS = 10;

    private final List<String> details;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private int unlisted;
    private long evaluations;
    private boolean resumable;

    /** Takes the columns from an item that was solved: each of its details that is a number gets one. */
    public SummaryTable(Solved example) {
        JsonObject all = example.summary().getAsJsonObject("details");
        details = all.keySet().stream()
                .filter(key -> all.get(key).isJsonPrimitive()
                        && all.getAsJsonPrimitive(key).isNumber())
                .toList();
        text.append(Stream.of(List.of("item", "name", "outcome"), FIGURES, details, List.of("warnings"))
                .flatMap(List::stream)
                .collect(Collectors.joining(",", "", "\n")));
    }

    /** Adds the next line. */
    public void add(int index, String name, Solved solved) {
        JsonObject summary = solved.summary();
        text.append(index).append(',').append(quoted(name)).append(',').append(solved.outcome());
        FIGURES.forEach(key -> text.append(',').append(number(summary.get(key))));
        details.forEach(key -> text.append(',')
                .append(number(summary.getAsJsonObject("details").get(key))));
        text.append(',').append(quoted(String.join(" ", solved.warnings()))).append('\n');
        counts.merge(solved.outcome(), 1, Integer::sum);
        evaluations += summary.has("evaluations") ? summary.get("evaluations").getAsLong() : 0;
        resumable |= solved.isResumable();
        for (String warning : solved.warnings()) {
            if (warnings.size() < MOST_WARNINGS) {
                warnings.add(name + ": " + warning);
            } else {
                unlisted++;
            }
        }
    }

    private static String number(@Nullable JsonElement value) {
        return value == null || value.isJsonNull() ? "" : value.toString();
    }

    /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
    private static String quoted(String cell) {
        String safe = cell.matches("(?s)[=+\\-@\\t\\r].*") ? "'" + cell : cell;
        return safe.isEmpty() ? "" : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Returns the table. */
    public String csv() {
        return text.toString();
    }

    /** Turns the summary of the reference item into that of the batch. */
    public void addTo(JsonObject result) {
        result.addProperty(
                "outcome",
                counts.keySet().stream()
                        .max(Comparator.comparingInt(OUTCOMES::indexOf))
                        .orElseThrow());
        result.addProperty(
                "reason",
                counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", ", "Items: ", ". Each has its line in summary.csv.")));
        result.addProperty("evaluations", evaluations);
        result.add(
                "warnings",
                Json.of(Stream.concat(
                                warnings.stream(),
                                unlisted == 0
                                        ? Stream.empty()
                                        : Stream.of(unlisted + " more warnings are in summary.csv."))
                        .toList()));
        result.add("items", Json.of(counts));
        result.addProperty("resumable", resumable);
    }
}
