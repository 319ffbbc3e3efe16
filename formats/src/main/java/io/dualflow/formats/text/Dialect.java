package io.dualflow.formats.text;

import io.dualflow.formats.ReadOptions.Delimiter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a line as numbers.
 *
 * @param mark the decimal mark
 * @param groups the characters that may stand between thousands
 */
record Dialect(Delimiter delimiter, char mark, String groups) {
    /** What a spreadsheet writes for a failed formula. It begins like a comment, but is a cell. */
    private static final String FAILED_FORMULA = "#(N/A|NV|[A-Z/0]+[!?]|#{3,}(?=[,;\\t]\\s*[-\\d]))";

    private static final Pattern COMMENT = Pattern.compile("(?!" + FAILED_FORMULA + ")(#|%|//)");

    static char separator(Delimiter delimiter) {
        return switch (delimiter) {
            case COMMA -> ',';
            case SEMICOLON -> ';';
            case TAB -> '\t';
            case SPACE -> ' ';
        };
    }

    static boolean isComment(String line) {
        int at = 0;
        while (at < line.length() && isSpace(line.charAt(at))) {
            at++;
        }
        return at < line.length()
                && "#%/".indexOf(line.charAt(at)) >= 0
                && COMMENT.matcher(line).region(at, line.length()).lookingAt();
    }

    /** Includes the spaces that do not break, the one without width, and the end-of-file mark of DOS. */
    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
    }

    /** Splits a line into trimmed, unquoted cells, without the empty ones at its end or a closing comment. */
    List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        int end = line.length();
        int at = 0;
        while (at < end) {
            while (at < end
                    && isSpace(line.charAt(at))
                    && (delimiter == Delimiter.SPACE || !separates(line.charAt(at)))) {
                at++;
            }
            int from = at;
            if (at < end && line.charAt(at) == '"') {
                at = closingQuote(line, at);
            }
            while (at < end && !separates(line.charAt(at))) {
                if (at > 0 && line.startsWith("# ", at) && line.charAt(at - 1) == ' ' && endsInDigit(line, at)) {
                    end = at;
                } else {
                    at++;
                }
            }
            cells.add(unquote(trim(line, from, at++)));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static boolean endsInDigit(String line, int end) {
        int at = end - 1;
        while (at > 0 && line.charAt(at) == ' ') {
            at--;
        }
        return Character.isDigit(line.charAt(at));
    }

    private boolean separates(char c) {
        return c == separator(delimiter) || (c == '\t' && delimiter == Delimiter.SPACE);
    }

    /** Returns where the quotation that opens here ends, or its start if it never does. */
    static int closingQuote(String line, int start) {
        int at = line.indexOf('"', start + 1);
        while (at >= 0 && line.startsWith("\"\"", at)) {
            at = line.indexOf('"', at + 2);
        }
        return at < 0 ? start : at;
    }

    private static String unquote(String cell) {
        int last = cell.length() - 1;
        boolean quoted = last > 0 && cell.charAt(0) == cell.charAt(last) && "\"'".indexOf(cell.charAt(0)) >= 0;
        return quoted ? trim(cell, 1, last).replace("\"\"", "\"") : cell;
    }

    private static String trim(String text, int start, int end) {
        int from = start;
        int to = end;
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    @Nullable
    Double number(String cell) {
        return Numeral.parse(cell, mark, groups);
    }

    /** Returns how many empty cells come first, as when a table starts in a spreadsheet's second column. */
    static int indent(List<String> cells) {
        int indent = 0;
        while (indent < cells.size() && cells.get(indent).isEmpty()) {
            indent++;
        }
        return indent;
    }

    /** Returns the number of cells if all after the indent are numbers, and otherwise 0. */
    int numericWidth(List<String> cells) {
        for (int i = indent(cells); i < cells.size(); i++) {
            if (number(cells.get(i)) == null) {
                return 0;
            }
        }
        return cells.size();
    }
}
