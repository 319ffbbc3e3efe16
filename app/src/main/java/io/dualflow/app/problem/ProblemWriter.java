package io.dualflow.app.problem;

import java.util.Map;

/** Writes a problem down once it has been filled in: as the record in its result folder, and as a fingerprint. */
public final class ProblemWriter {
    /** The first line of a problem that DualFlow wrote, which tells it from a user's own. */
    static final String RECORD = "# Written by DualFlow, with defaults and estimates filled in.";

    /** The table with a copy of each value that was filled in, and its key for the stamp of the inputs. */
    static final String DERIVED = "derived";

    static final String STAMP = "inputs";

    /** The key of that table which says that the regularizer had not been chosen yet. */
    static final String CHOOSING = "choosing";

    private ProblemWriter() {}

    /** Returns the problem as a file. */
    public static String toml(Problem problem) {
        String stamp = problem.provenance().stamp();
        StringBuilder text = new StringBuilder(RECORD + "\nformat = " + Problem.FORMAT + "\n" + tables(problem));
        if (!stamp.isEmpty()) {
            text.append(
                            "\n# The values above that were filled in. When an input changes, those that still equal their copy")
                    .append("\n# here are found again. To keep one for good, delete its copy.")
                    .append(TomlText.table(DERIVED, Map.of(STAMP, stamp)))
                    .append(problem.isChoosing() ? CHOOSING + " = true\n" : "");
            problem.tables()
                    .forEach((name, table) -> table.values((key, entry) -> entry.derived())
                            .forEach((key, value) ->
                                    text.append(name + "." + key + " = " + TomlText.value(value) + "\n")));
        }
        return text.toString();
    }

    /** Returns the tables alone, for people to read. */
    public static String tables(Problem problem) {
        StringBuilder text = new StringBuilder();
        problem.tables()
                .forEach((name, table) -> text.append(TomlText.table(name, table.values((key, entry) -> true))));
        return text.toString();
    }

    /** Sums up all that decides the solution, but for the data. Files count by content, so they may move. */
    public static String fingerprint(Problem problem) {
        Fingerprint fingerprint = new Fingerprint();
        problem.tables().forEach((name, table) -> {
            Map<String, Object> values = table.values((key, entry) -> !isBudget(name, key) && !table.namesFiles(key));
            fingerprint.add(TomlText.table(name, values));
            table.loaded().forEach(fingerprint::add);
        });
        return fingerprint.value();
    }

    /** Returns whether a key only limits or guards a run, and has no say in its path. */
    static boolean isBudget(String table, String key) {
        return table.equals("flow") && !key.equals("precondition");
    }
}
