package io.dualflow.app.problem;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayLocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a problem's derived values were derived from, so that they never win over a changed input.
 *
 * @param stamp sums up the user's values and files; empty if the problem does not say what was derived
 * @param isRecord whether DualFlow wrote the problem
 * @param hasFormat whether it states a format, and so gets no correction that it does not name
 */
record Provenance(String stamp, boolean isRecord, boolean hasFormat) {
    static final Provenance FRESH = new Provenance("", false, false);

    static Provenance of(Problem problem, Optional<String> selector) {
        Fingerprint stamp = new Fingerprint();
        problem.tables().forEach((name, table) -> {
            Map<String, Object> chosen = table.values((key, entry) -> !entry.derived()
                    && !ProblemWriter.isBudget(name, key)
                    && !(name.equals("data") && selector.equals(Optional.of(key))));
            stamp.add(TomlText.table(name, chosen));
            chosen.values().forEach(value -> stamp.add(files(value)));
        });
        return new Provenance(stamp.value(), true, true);
    }

    /** A record names its files by absolute paths. They count by size and time, since a scan is too long to read. */
    private static String files(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Provenance::files).collect(Collectors.joining());
        }
        try {
            boolean isFile = value instanceof ArrayLocation
                    || (value instanceof String text && Path.of(text).isAbsolute());
            if (!isFile) {
                return "";
            }
            Path root = ArrayLocation.parse(value.toString(), Path.of("")).file();
            try (Stream<Path> files = Files.walk(root, 1, FileVisitOption.FOLLOW_LINKS)) {
                return files.filter(Files::isRegularFile)
                        .sorted()
                        .map(Path::toFile)
                        .map(file -> file.getName() + " " + file.length() + " " + file.lastModified())
                        .toList()
                        .toString();
            }
        } catch (IOException | UncheckedIOException | InvalidPathException | InputException e) {
            // If this is a file at all, reading it will say what is wrong.
            return "unreadable";
        }
    }

    /** Drops the derived values if any input has changed. Those of one item always go, since it may be another now. */
    void dropStale(Problem problem, Optional<String> selector) {
        ProblemTable data = problem.table("data");
        if (hasFormat && data.isGiven() && !data.has(Problem.CORRECTIONS)) {
            problem.set("data", Problem.CORRECTIONS, List.of(), "");
        }
        // Release 2 derived a rule together with its time for a well-posed matrix, and that rule is of no use without
        // it.
        if (problem.table("stop").has("time") && !problem.table("stop").isChosen("time")) {
            problem.table("stop").removeIf((key, entry) -> entry.derived());
        }
        boolean changed =
                !stamp.isEmpty() && !stamp.equals(of(problem, selector).stamp());
        problem.tables()
                .forEach((name, table) ->
                        table.removeIf((key, entry) -> entry.derived() && (changed || isOfOneItem(name, key))));
    }

    private static boolean isOfOneItem(String table, String key) {
        return List.of("integrator", "stop").contains(table)
                ? !key.equals("type")
                : table.equals("data") && key.equals("noise");
    }

    /**
     * Returns whether this is a record that does not say which of its values were derived, as the first release's are.
     */
    boolean isUnmarkedRecord() {
        return isRecord && stamp.isEmpty();
    }

    /** In an unmarked record, the step and β are the two values that nearly always were derived. */
    void beforeSetting(Problem problem, String table, String key) {
        if (isUnmarkedRecord() && (List.of("operator", "regularizer").contains(table) || key.equals("precondition"))) {
            forget(problem.table("integrator"), "step");
            if (key.equals("strength")) {
                forget(problem.table("regularizer"), "beta");
            }
        }
    }

    private static void forget(ProblemTable table, String stale) {
        table.removeIf((key, entry) -> key.equals(stale) && !entry.place().startsWith("--"));
    }
}
