package io.dualflow.formats.text;

import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions.Delimiter;
import io.dualflow.formats.array.Guard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines above a table's first row: titles, comments, an instrument's settings, and perhaps a header. */
final class Preamble {
    /** So many rows of numbers one after another are a table of their own, not settings. */
    private static final int LONGEST_RUN = 10;

    private static final Pattern UNIT =
            Pattern.compile("[(\\[].*[)\\]]|[numkµμ]?[sVAmgK]|[kM]?Hz|a\\.? ?u\\.?|sec|deg|rad|counts|[-%]|");
    private static final Pattern SPOILED =
            Pattern.compile("[-+]?[\\d.,]++\\S?[\\d.,]*|(?i:n/?a|null|none)|#[A-Z].*|[-?]");
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("[^:=]*\\p{Nd}[.,\\uff0e]\\p{Nd}+|\\p{Nd}+");
    private static final Pattern RULE = Pattern.compile("[-=_*#+|\\s]{3,}");

    private record Line(long number, String text) {}

    private final Dialect dialect;
    private final int width;

    /** The last few lines, nearest to the table first. */
    private final Deque<Line> recent = new ArrayDeque<>();

    private @Nullable Line lastUncommented;
    private int run;

    Preamble(Dialect dialect, int width) {
        this.dialect = dialect;
        this.width = width;
    }

    void add(long number, String text) {
        if (RULE.matcher(text).matches()) {
            return;
        }
        Line line = new Line(number, text);
        recent.addFirst(line);
        if (recent.size() > 2) {
            recent.removeLast();
        }
        if (!Dialect.isComment(text)) {
            lastUncommented = line;
            run = dialect.numericWidth(dialect.cells(text)) > 0 ? run + 1 : 0;
            if (run > LONGEST_RUN) {
                throw new InputException("Line " + number + " is in a table that is followed by one of " + width
                        + " columns. Keep one table in the file, or pass over the first with --skip-lines.");
            }
        }
    }

    /** Refuses to pass over a line that may be the first row with a bad cell. */
    void requireNoRow(List<String> firstRow) {
        if (lastUncommented != null && mayBeRow(dialect.cells(lastUncommented.text), firstRow)) {
            throw new InputException("Line " + lastUncommented.number + ", " + Guard.quote(lastUncommented.text)
                    + ", is not a row of " + width + (width == 1 ? " number" : " numbers")
                    + " like those below it. Correct it, or, if it is a"
                    + " heading, pass over it with --skip-lines " + lastUncommented.number + ".");
        }
    }

    private boolean mayBeRow(List<String> cells, List<String> firstRow) {
        if (isIndexHeader(cells)) {
            return false;
        }
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        long numbers =
                cells.stream().filter(cell -> dialect.number(cell) != null).count();
        String first = cells.get(Dialect.indent(cells));
        if (width == 1 && ENDS_IN_NUMBER.matcher(String.join(" ", cells)).matches()) {
            return true;
        }
        if (SPOILED.matcher(first).matches() || dialect.number(first) != null) {
            return cells.size() == width || 2 * numbers >= filled;
        }
        if (numbers == 0
                || cells.size() != width
                || first.endsWith(":")
                || first.endsWith("=")
                || cells.contains("=")) {
            return false;
        }
        // Whole numbers over fractions are labels, as in "time,10,20" or "Sample 12".
        for (int i = 0; i < width; i++) {
            if (dialect.number(cells.get(i)) != null
                    && (!cells.get(i).matches("\\d+") || firstRow.get(i).matches("-?\\d+"))) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the cells are what pandas writes over an index and unnamed columns: nothing, 0, 1 and so on. */
    static boolean isIndexHeader(List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).equals(i == 0 ? "" : Integer.toString(i - 1))) {
                return false;
            }
        }
        return cells.size() > 1;
    }

    /** Returns the header's names, passing over a line of units, or none if no line has a name for each column. */
    List<String> names() {
        List<String> names = List.of();
        for (Line line : recent) {
            List<String> cells = split(line.text);
            if (cells.size() == width) {
                names = cells;
                if (!cells.stream().allMatch(UNIT.asMatchPredicate())) {
                    break;
                }
            } else if (!Dialect.isComment(line.text)) {
                break;
            }
        }
        return names;
    }

    private List<String> split(String line) {
        String text = Dialect.isComment(line) ? line.replaceFirst("^\\s*[#%/]+ *", "") : line;
        List<String> cells = dialect.cells(text);
        if (cells.size() == width || dialect.delimiter() != Delimiter.SPACE) {
            return cells;
        }
        // Names may hold spaces where wider gaps divide them, or before a unit in brackets.
        if (width == 1 && text.equals(line) && dialect.number(cells.get(cells.size() - 1)) == null) {
            return new Dialect(Delimiter.TAB, '.', "").cells(text);
        }
        List<String> wide = List.of(text.strip().split("\\s{2,}|\\t", -1));
        return wide.size() == width ? wide : List.of(text.strip().split("\\s++(?![(\\[])", -1));
    }
}
