package io.dualflow.formats.text;

import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions.Delimiter;
import io.dualflow.formats.array.Guard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines outside a table: titles, comments, an instrument's settings, perhaps a header, or a footer. */
final class Preamble {
    private static final Pattern UNIT =
            Pattern.compile("[(\\[].*[)\\]]|[numkµμ]?[sVAmgK]|[kM]?Hz|a\\.? ?u\\.?|sec|deg|rad|counts|[-%]|");
    private static final Pattern SPOILED =
            Pattern.compile("[-+]?[\\d.,]++\\S?[\\d.,]*|(?i:n/?a|null|none)|#[A-Z].*|[-?]");
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("[^:=]*\\p{Nd}[.,\\uff0e]\\p{Nd}+|\\p{Nd}+");
    private static final Pattern RULE = Pattern.compile("[-=_*#+|\\s]{3,}");
    private static final Pattern WORDS = Pattern.compile("[-\\[(<*=_©\\s]*\\p{L}.*|\\d+ \\p{L}{4}.*");
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)((grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|std|stdev|min|max|end|eof)[:.]?");

    /** A title, a header and a line of units. */
    private static final int HEADING_LINES = 3;

    private record Line(long number, String text) {}

    private final Dialect dialect;

    /** The last few lines, nearest to the table first. */
    private final Deque<Line> recent = new ArrayDeque<>();

    private @Nullable Line opening;
    private @Nullable Line lastUncommented;

    // Signs that these lines are data and no footer: the first that begins with a number, and the rows with labels.
    private @Nullable Line numbered;
    private int labeledRows;

    Preamble(Dialect dialect) {
        this.dialect = dialect;
    }

    void add(long number, String text) {
        Line line = new Line(number, text);
        opening = opening == null ? line : opening;
        if (RULE.matcher(text).matches()) {
            return;
        }
        recent.addFirst(line);
        if (recent.size() > HEADING_LINES) {
            recent.removeLast();
        }
        if (!Dialect.isComment(text)) {
            lastUncommented = line;
            List<String> cells = dialect.cells(text);
            if (numbered == null && cells.size() > 1 && dialect.number(cells.get(Dialect.indent(cells))) != null) {
                numbered = line;
            }
            labeledRows += Remarks.find(text, Optional.empty()).isPresent() ? 1 : 0;
        }
    }

    /** Tells whether a cell heads a row that sums up, or closes, the rows above it. */
    static boolean isSummary(String cell) {
        return SUMMARY.matcher(cell).matches();
    }

    /** Tells whether a cell looks like text in another code page: no digit, and not a mark for a missing value. */
    static boolean isSymbols(String cell) {
        return cell.length() > 2
                && cell.chars().noneMatch(Character::isDigit)
                && !SPOILED.matcher(cell).matches()
                && !RULE.matcher(cell).matches();
    }

    /**
     * Tells whether a line below the rows of a table of this width is text, and cannot be one of them with a bad cell.
     */
    boolean endsTable(String line, List<String> cells, int width, boolean afterGap) {
        String start = cells.get(Dialect.indent(cells));
        if (dialect.number(start) != null) {
            return false;
        }
        if (RULE.matcher(line).matches() || isSummary(start)) {
            return true;
        }
        if (SPOILED.matcher(start).matches()
                || !(WORDS.matcher(start).matches() || (isSymbols(start) && cells.size() < width))) {
            return false;
        }
        if (width == 1) {
            String text = String.join(" ", cells);
            return !ENDS_IN_NUMBER.matcher(text).matches() && (afterGap || !text.matches("\\p{L}\\S*|\\d.*"));
        }
        return cells.size() != width
                || isSetting(cells)
                || cells.stream().allMatch(cell -> dialect.number(cell) == null);
    }

    private static boolean isSetting(List<String> cells) {
        String start = cells.get(Dialect.indent(cells));
        return start.endsWith(":") || start.endsWith("=") || cells.contains("=");
    }

    /** Returns the warning that these lines, below a table of so many rows, are left out, if they are not the data. */
    String asFooter(int rows) {
        Line start = Objects.requireNonNull(opening);
        if (numbered != null || (labeledRows > 1 && labeledRows >= rows)) {
            Line suspect = Objects.requireNonNull(numbered == null ? lastUncommented : numbered);
            throw new InputException("The table ends above line " + start.number + ", but line " + suspect.number + ", "
                    + Guard.quote(suspect.text)
                    + ", may be data too. Remove what follows the table, or, if that is the data,"
                    + " pass over the rest with --skip-lines " + (start.number - 1) + ".");
        }
        return "the lines from " + start.number + " on, starting with " + Guard.quote(start.text) + ", are left out.";
    }

    /** Refuses to pass over a line that may be the first row with a bad cell. */
    void requireNoRow(List<String> firstRow) {
        int width = firstRow.size();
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
        int width = firstRow.size();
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
        if (numbers == 0 || cells.size() != width || isSetting(cells)) {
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
    List<String> names(int width) {
        return header(width).map(line -> split(line.text, width)).orElse(List.of());
    }

    private Optional<Line> header(int width) {
        Line header = null;
        for (Line line : recent.stream().limit(2).toList()) {
            List<String> cells = split(line.text, width);
            if (cells.size() == width) {
                header = line;
                if (!cells.stream().allMatch(UNIT.asMatchPredicate())) {
                    break;
                }
            } else if (!Dialect.isComment(line.text)) {
                break;
            }
        }
        return Optional.ofNullable(header);
    }

    /** Returns the line above the header, or above the rows, without its ornaments. A lone line of words is both. */
    String title(int width) {
        long below = header(width).map(Line::number).orElse(Long.MAX_VALUE);
        return recent.stream()
                .filter(line -> line.number < below)
                .findFirst()
                .or(() -> header(width).filter(line -> width == 1 || dialect.delimiter() == Delimiter.SPACE))
                .map(line ->
                        String.join(" ", dialect.cells(line.text)).replaceAll("^[-#%/\\[*=\\s]+|[-\\]*=:\\s]+$", ""))
                .orElse("");
    }

    private List<String> split(String line, int width) {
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
