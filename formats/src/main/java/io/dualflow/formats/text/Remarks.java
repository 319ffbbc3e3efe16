package io.dualflow.formats.text;

import io.dualflow.formats.ReadOptions.Delimiter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Columns of text on either side of the numbers: labels on the left, and notes on the right.
 *
 * @param labels the number of columns before the numbers
 * @param kept the number of columns of numbers
 */
record Remarks(Delimiter delimiter, int labels, int kept) {
    private static final Pattern FIRST_WORD = Pattern.compile("\\s*(\"[^\"]*\"|\\S+)\\s");

    /**
     * Finds such columns in a row, with this delimiter or else with any. Spaces set off only one label from several
     * numbers, since in "5 mV" or "about 5" the word matters.
     */
    static Optional<Remarks> find(String row, Optional<Delimiter> given) {
        for (Delimiter delimiter : given.map(List::of).orElse(Sniffer.ORDER)) {
            List<String> cells = new Dialect(delimiter, '.', "").cells(row);
            int labels = (int) cells.stream().takeWhile(Remarks::isWords).count();
            int kept = (int)
                    cells.stream().skip(labels).takeWhile(Remarks::isNumber).count();
            boolean fits = delimiter == Delimiter.SPACE
                    ? labels == 1 && kept > 1 && labels + kept == cells.size()
                    : kept > 0 && cells.stream().skip((long) labels + kept).allMatch(Remarks::isWords);
            if (fits && Dialect.indent(cells) + kept < cells.size()) {
                return Optional.of(new Remarks(delimiter, labels, kept));
            }
        }
        return Optional.empty();
    }

    private static boolean isNumber(String cell) {
        return Numeral.parse(cell, '.', ",") != null || Numeral.parse(cell, ',', ".") != null;
    }

    /** A cell that begins with a digit, such as a date or "5 mV", may be what was measured, so it is never left out. */
    private static boolean isWords(String cell) {
        return (cell.isEmpty() || Character.isLetter(cell.charAt(0)) || Preamble.isSymbols(cell)) && !isNumber(cell);
    }

    String warning() {
        return labels == 0
                ? "the text after column " + kept + " is left out."
                : "only the " + (kept == 1 ? "column" : kept + " columns") + " of numbers after the labels "
                        + (kept == 1 ? "is" : "are") + " read, and counted from 0.";
    }

    /** Tells whether a line's label says that it sums up other rows. */
    boolean isSummary(String line) {
        return new Dialect(delimiter, '.', "")
                .cells(line).stream().limit(labels).anyMatch(Preamble::isSummary);
    }

    /** Returns a line without its remarks. What would then pass for another kind of line stays as it is. */
    String cut(String line) {
        int from = after(line, labels);
        String rest = line.substring(Math.max(0, from));
        Dialect dialect = new Dialect(delimiter, '.', "");
        if (from < 0 || (labels > 0 && dialect.cells(rest).isEmpty())) {
            return line;
        }
        int end = delimiter == Delimiter.SPACE ? -1 : after(rest, kept);
        // A number among the notes stays, so that its line is refused.
        boolean notes = end >= 0 && dialect.cells(rest.substring(end)).stream().noneMatch(Remarks::isNumber);
        String numbers = notes && !dialect.cells(rest.substring(0, end)).isEmpty() ? rest.substring(0, end - 1) : rest;
        return labels > 0 && Dialect.isComment(line) ? "# " + numbers : numbers;
    }

    /** Returns where the cell after so many begins, or -1 if the line has no more. */
    private int after(String line, int cells) {
        if (delimiter == Delimiter.SPACE) {
            Matcher word = FIRST_WORD.matcher(line);
            return word.lookingAt() ? word.end() : -1;
        }
        int at = 0;
        for (int passed = 0; passed < cells; passed++) {
            int start = at;
            while (line.startsWith(" ", start)) {
                start++;
            }
            int unquoted = line.startsWith("\"", start) ? Dialect.closingQuote(line, start) : at;
            at = line.indexOf(Dialect.separator(delimiter), unquoted) + 1;
            if (at == 0) {
                return -1;
            }
        }
        return at;
    }
}
