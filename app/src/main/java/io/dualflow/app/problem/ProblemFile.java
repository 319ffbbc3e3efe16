package io.dualflow.app.problem;

import io.dualflow.core.InputException;
import io.dualflow.formats.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads problem files. */
public final class ProblemFile {
    /** Far above any real problem, and low enough for the parser to refuse a data file that was given by mistake. */
    private static final int MOST_BYTES = 1 << 20;

    /** Arrays of three axes need three levels; the parser needs a stack frame for each. */
    private static final int MOST_NESTING = 32;

    /** TOML reads the backslashes of {@code "data\new.csv"} as escapes, often with no complaint. */
    private static final Pattern WINDOWS_PATH = Pattern.compile(
            "^[^#\"'\\n]*=\\s*\"[^\"\\\\\\n]*\\\\(?![\"\\\\]|u[0-9a-fA-F]{4})[^\\n]", Pattern.MULTILINE);

    private ProblemFile() {}

    /** Reads a problem. Its values are checked when they are used. */
    public static Problem read(Path file) {
        String text = text(file);
        TomlParseResult toml = parse(file, text);
        Problem problem = new Problem();
        Object format = toml.get("format");
        if (format != null && !(format instanceof Long version && version == Problem.FORMAT)) {
            throw new InputException(place(file, toml, "format") + ": format is "
                    + (format instanceof String ? "a text" : format) + ", but this DualFlow reads format "
                    + Problem.FORMAT + ". If the file is from a newer version, upgrade.");
        }
        for (String name : toml.keySet()) {
            if (name.equals(Problem.CORRECTIONS) && toml.get(name) instanceof TomlTable corrections) {
                corrections.keySet().forEach(own -> readTable(problem, file, corrections, own, name + "." + own));
            } else if (!name.equals("format") && !name.equals(ProblemWriter.DERIVED)) {
                readTable(problem, file, toml, name, name);
            }
        }
        problem.readFrom(
                file,
                new Provenance(
                        readDerived(problem, file, toml), text.startsWith(ProblemWriter.RECORD), format != null));
        return problem;
    }

    /** Reads the record of a run that has begun, to be taken exactly as it is. */
    public static Problem readUnderWay(Path file) {
        Problem problem = read(file);
        problem.keepAsStored();
        return problem;
    }

    private static void readTable(Problem problem, Path file, TomlTable parent, String key, String name) {
        String place = place(file, parent, key);
        ProblemTable table;
        try {
            table = problem.table(name);
        } catch (InputException e) {
            throw new InputException(place + ": " + e.getMessage(), e);
        }
        if (!(parent.get(List.of(key)) instanceof TomlTable written)) {
            throw new InputException(place + ": " + name + " must be a table: write [" + name
                    + "] on a line of its own, with its keys below.");
        }
        table.writtenAt(place);
        Path base = Objects.requireNonNull(file.toAbsolutePath().getParent());
        for (String own : written.keySet()) {
            table.put(own, plain(Objects.requireNonNull(written.get(List.of(own)))), place(file, written, own), base);
        }
    }

    /** Marks the values that still equal their copies as derived, and returns the stamp of what they came from. */
    private static String readDerived(Problem problem, Path file, TomlTable toml) {
        if (!toml.contains(ProblemWriter.DERIVED)) {
            return "";
        }
        if (!(toml.get(ProblemWriter.DERIVED) instanceof TomlTable derived
                && derived.get(ProblemWriter.STAMP) instanceof String stamp)) {
            throw new InputException(
                    place(file, toml, ProblemWriter.DERIVED) + ": [derived] is for DualFlow to write, and"
                            + " this one lacks its key inputs. Delete the whole table to keep every value as it stands.");
        }
        if (derived.contains(ProblemWriter.CHOOSING)) {
            problem.markAsChoosing();
        }
        for (List<String> path : derived.keyPathSet()) {
            String key = path.get(path.size() - 1);
            ProblemTable table = problem.tables().get(String.join(".", path.subList(0, path.size() - 1)));
            if (table != null && table.has(key)) {
                table.derive(key, plain(Objects.requireNonNull(derived.get(path))));
            }
        }
        return stamp;
    }

    /** Returns whether DualFlow wrote this file. */
    public static boolean isRecord(Path file) {
        return Files.isRegularFile(file) && Formats.text(file).startsWith(ProblemWriter.RECORD);
    }

    private static String text(Path file) {
        if (file.toFile().length() > MOST_BYTES) {
            throw new InputException(file + " is over 1 MB, too large for a problem file. Put long lists in files of"
                    + " their own. For a data file, see: dualflow --help");
        }
        return Formats.text(file);
    }

    private static TomlParseResult parse(Path file, String text) {
        Matcher windows = WINDOWS_PATH.matcher(text);
        if (windows.find()) {
            throw new InputException(
                    file + ":" + text.substring(0, windows.end()).lines().count() + ": This looks like"
                            + " a Windows path, whose backslashes TOML reads as escapes. Write it with forward slashes, such as"
                            + " \"data/y.csv\".");
        }
        if (nesting(text) > MOST_NESTING) {
            throw new InputException(
                    file + " nests brackets more than " + MOST_NESTING + " deep. Is it a problem file?");
        }
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new InputException(file + ":" + error.position().line() + ": This is not valid TOML: "
                    + error.getMessage() + ". Texts go in straight quotes, and numbers take a decimal point.");
        }
        return toml;
    }

    private static int nesting(String text) {
        int depth = 0;
        int deepest = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            depth = Math.max(0, depth + (letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0));
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }

    /** Reads the value of a flag: as TOML if it is that, as a number if it is one, and else as a text. */
    public static Object value(String text) {
        if (text.matches("[-+]?(\\d+\\.|\\.\\d+)([eE][-+]?\\d+)?")) {
            return Double.parseDouble(text);
        }
        if (nesting(text) > MOST_NESTING) {
            return text;
        }
        TomlParseResult toml = Toml.parse("value = " + text);
        Object value = toml.hasErrors() || toml.size() != 1 ? null : toml.get("value");
        return value == null ? text : plain(value);
    }

    private static Object plain(Object value) {
        if (value instanceof TomlTable table) {
            Map<String, Object> entries = new TreeMap<>();
            table.toMap().forEach((key, own) -> entries.put(key, plain(own)));
            return entries;
        }
        return value instanceof TomlArray array
                ? array.toList().stream().map(ProblemFile::plain).toList()
                : value;
    }

    private static String place(Path file, TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? file.toString() : file + ":" + position.line();
    }
}
