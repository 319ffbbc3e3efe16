package io.dualflow.formats.text;

import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.ReadOptions.Delimiter;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows of numbers from a file, enough to tell its dialect, and what else the file says about that. */
final class Sample {
    private static final int LINES_PER_KIND = 200;
    private static final int CHARACTERS_PER_KIND = 1 << 18;

    /** Rows of any kind are taken, then those with each mark, which may first appear far down the file. */
    private static final List<String> KINDS = List.of("", ".", ",");

    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([,;\\t ])\"?[,;\\t ]*");

    private final List<String> rows = new ArrayList<>();
    private @Nullable Delimiter declared;
    private String above = "";
    private String last = "";
    private long lastNumber;

    // The columns of text in the current run of lines, and in the run that has had the most numbers.
    private Optional<Remarks> current = Optional.empty();
    private Optional<Remarks> remarks = Optional.empty();
    private int run;
    private long mostNumbers;

    Sample(LineSource lines, ReadOptions options, UnaryOperator<String> cut) throws IOException {
        int[] taken = new int[KINDS.size()];
        long[] characters = new long[KINDS.size()];
        for (String whole = lines.next(); whole != null; whole = lines.next()) {
            String line = cut.apply(whole);
            if (lines.number() <= options.skipLines() || line.isBlank() || (rows.isEmpty() && declares(whole))) {
                continue;
            }
            int kind = 0;
            while (kind < taken.length
                    && (taken[kind] == LINES_PER_KIND
                            || characters[kind] > CHARACTERS_PER_KIND
                            || !line.contains(KINDS.get(kind)))) {
                kind++;
            }
            if (kind < taken.length && mayBeRow(line)) {
                rows.add(line);
                taken[kind]++;
                characters[kind] += line.length();
            } else if (rows.isEmpty()) {
                above = line;
                if (!Dialect.isComment(line)) {
                    last = line;
                    lastNumber = lines.number();
                    weigh(line, options.delimiter().or(this::declared));
                }
            }
        }
    }

    private void weigh(String line, Optional<Delimiter> delimiter) {
        if (run < LINES_PER_KIND) {
            Optional<Remarks> found = Remarks.find(line, delimiter);
            run = found.isEmpty() ? 0 : found.equals(current) ? run + 1 : 1;
            current = found;
            if (found.isPresent() && (long) run * found.get().kept() >= mostNumbers) {
                mostNumbers = (long) run * found.get().kept();
                remarks = found;
            }
        }
    }

    static boolean isSeparatorLine(String line) {
        return SEPARATOR_LINE.matcher(line).matches();
    }

    private boolean declares(String line) {
        Matcher matcher = SEPARATOR_LINE.matcher(line);
        if (!matcher.matches()) {
            return false;
        }
        for (Delimiter delimiter : Delimiter.values()) {
            if (Dialect.separator(delimiter) == matcher.group(1).charAt(0)) {
                declared = delimiter;
            }
        }
        return true;
    }

    private static boolean mayBeRow(String line) {
        for (Delimiter delimiter : Delimiter.values()) {
            Dialect point = new Dialect(delimiter, '.', ", ");
            List<String> cells = point.cells(line);
            if (point.numericWidth(cells) > 0 || new Dialect(delimiter, ',', ". ").numericWidth(cells) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the columns of text that keep every line from being a row of numbers, if that is the case. */
    Optional<Remarks> remarks() {
        return rows.isEmpty() ? remarks : Optional.empty();
    }

    /** Returns the rows, of which there is at least one. */
    List<String> rows() {
        if (rows.isEmpty()) {
            throw new InputException(
                    last.isEmpty()
                            ? "It holds no numbers. Check that it is the right file, and that --skip-lines leaves some."
                            : "No line holds only numbers; line " + lastNumber + ", the last, is " + Guard.quote(last)
                                    + ". Remove dates, units and text between the numbers, fill empty cells, use"
                                    + " one decimal mark, and separate cells by commas,"
                                    + " semicolons, tabs or spaces.");
        }
        return rows;
    }

    /** Returns the delimiter of a {@code sep=} line. */
    Optional<Delimiter> declared() {
        return Optional.ofNullable(declared);
    }

    /** Returns the line above the first row, which may be a header. */
    String above() {
        return above;
    }
}
