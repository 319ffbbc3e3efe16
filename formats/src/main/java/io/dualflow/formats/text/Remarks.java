package io.dualflow.formats.text;

import io.dualflow.formats.ReadOptions.Delimiter;
import java.util.List;
import java.util.Optional;

/**
 * Columns of text to the right of the numbers. Leaving them out changes no column's number, as leaving out text on
 * the left or in between would.
 *
 * @param kept the number of columns before the text
 */
record Remarks(Delimiter delimiter, int kept) {

    /** Finds such columns in a row. Spaces do not count as delimiters here, since in "5 mV" the word matters. */
    static Optional<Remarks> find(String row) {
        for (Delimiter delimiter : List.of(Delimiter.SEMICOLON, Delimiter.TAB, Delimiter.COMMA)) {
            List<String> cells = new Dialect(delimiter, '.', "").cells(row);
            int kept = (int) cells.stream().takeWhile(Remarks::isNumber).count();
            if (kept > 0 && kept < cells.size() && cells.stream().skip(kept).allMatch(Remarks::isWords)) {
                return Optional.of(new Remarks(delimiter, kept));
            }
        }
        return Optional.empty();
    }

    private static boolean isNumber(String cell) {
        return Numeral.parse(cell, '.', "") != null || Numeral.parse(cell, ',', "") != null;
    }

    private static boolean isWords(String cell) {
        return cell.isEmpty() || (Character.isLetter(cell.charAt(0)) && !isNumber(cell));
    }

    /** Returns a line without its remarks. A number among them stays, so that its line is refused. */
    String cut(String line) {
        boolean quoted = false;
        int columns = 0;
        for (int i = 0; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            if (!quoted && line.charAt(i) == Dialect.separator(delimiter) && ++columns == kept) {
                List<String> rest = new Dialect(delimiter, '.', "").cells(line.substring(i + 1));
                return rest.stream().anyMatch(Remarks::isNumber) ? line : line.substring(0, i);
            }
        }
        return line;
    }
}
