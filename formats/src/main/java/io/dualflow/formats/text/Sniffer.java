package io.dualflow.formats.text;

import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.ReadOptions.Decimal;
import io.dualflow.formats.ReadOptions.Delimiter;
import io.dualflow.formats.array.Guard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Picks the dialect under which most rows are numbers of one width, and refuses to pick where two make sense. */
final class Sniffer {

    /** A dialect, the commonest width of the rows that it reads, and how many have that width. */
    record Fit(Dialect dialect, int width, int rows) {}

    /** The stricter comes first and wins a tie: tabs show an empty cell, where spaces would close the gap. */
    static final List<Delimiter> ORDER = List.of(Delimiter.SEMICOLON, Delimiter.TAB, Delimiter.COMMA, Delimiter.SPACE);

    private static final Pattern ONE_COMMA = Pattern.compile("\\s*[-+\u2212]?\\d+(,\\d+)?([eEdD][-+\u2212]?\\d+)?\\s*");
    private static final Pattern ONLY_DECIMAL = Pattern.compile(",0\\d|[-\u2212]0,");
    private static final Pattern THOUSANDS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Sample sample;
    private final List<String> rows;
    private final Optional<Decimal> decimal;

    private Sniffer(Sample sample, Optional<Decimal> decimal) {
        this.sample = sample;
        this.rows = sample.rows();
        this.decimal = decimal;
    }

    static Fit sniff(Sample sample, ReadOptions options) {
        Sniffer sniffer = new Sniffer(sample, options.decimal());
        Optional<Delimiter> given = options.delimiter().or(sample::declared);
        Fit fit = given.isPresent() ? sniffer.best(given.get()) : sniffer.best();
        if (fit.rows == 0) {
            throw new InputException("Rows such as " + Guard.quote(sniffer.rows.get(0)) + " are not numbers with the"
                    + " delimiter and the decimal mark in use. Set --delimiter and --decimal to match the file.");
        }
        if (options.decimal().isEmpty()) {
            sniffer.refuseThousands(fit.dialect);
        }
        return fit;
    }

    private Fit best() {
        if (appears(',') && allHaveOneComma()) {
            return best(commaSeparates() ? Delimiter.COMMA : Delimiter.SPACE);
        }
        Fit best = null;
        for (Delimiter delimiter : ORDER) {
            if (delimiter != Delimiter.SPACE && !appears(Dialect.separator(delimiter))) {
                continue;
            }
            Fit fit = best(delimiter);
            // Otherwise one short row could turn two columns into a single one with commas inside its numbers.
            boolean swallows =
                    best != null && best.width > 1 && fit.width == 1 && best.dialect.delimiter() == Delimiter.COMMA;
            if (best == null || (fit.rows > best.rows && !swallows)) {
                best = fit;
            }
        }
        return Objects.requireNonNull(best);
    }

    private Fit best(Delimiter delimiter) {
        if (decimal.isPresent()) {
            return fit(delimiter, decimal.get() == Decimal.POINT ? '.' : ',');
        }
        Fit point = fit(delimiter, '.');
        Fit comma = fit(delimiter, ',');
        return comma.rows > point.rows ? comma : point;
    }

    private Fit fit(Delimiter delimiter, char mark) {
        String other = mark == '.' ? "," : ".";
        // The other mark divides thousands only if some number proves it, or a typo could scale a whole file.
        Pattern proof = Pattern.compile("\\d[" + other + "]\\d{3}[.,]\\d");
        Dialect plain = new Dialect(delimiter, mark, "");
        boolean grouped = decimal.isPresent();
        List<List<String>> split = new ArrayList<>();
        for (String row : rows) {
            List<String> cells = plain.cells(row);
            split.add(cells);
            for (String cell : cells) {
                grouped =
                        grouped || (cell.contains(other) && proof.matcher(cell).find());
            }
        }
        Dialect dialect =
                new Dialect(delimiter, mark, (grouped ? other : "") + (delimiter == Delimiter.SEMICOLON ? " " : ""));
        Map<Integer, Integer> counts = new HashMap<>();
        Fit best = new Fit(dialect, 0, 0);
        for (List<String> cells : split) {
            int width = dialect.numericWidth(cells);
            int count = counts.getOrDefault(width, 0) + 1;
            counts.put(width, count);
            if (width > 0 && (count > best.rows || (count == best.rows && width > best.width))) {
                best = new Fit(dialect, width, count);
            }
        }
        return best;
    }

    private boolean appears(char c) {
        for (String row : rows) {
            if (row.indexOf(c) >= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean allHaveOneComma() {
        for (String row : rows) {
            if (!ONE_COMMA.matcher(row).matches()) {
                return false;
            }
        }
        return true;
    }

    /** Settles whether rows such as {@code 1,5} are two integers or one fraction. */
    private boolean commaSeparates() {
        if (decimal.isPresent()) {
            return decimal.get() == Decimal.POINT;
        }
        int names = new Dialect(Delimiter.COMMA, '.', "").cells(sample.above()).size();
        boolean fractions =
                rows.stream().anyMatch(row -> ONLY_DECIMAL.matcher(row).find());
        if (names == 2 && !fractions) {
            return true;
        }
        boolean oneName = names == 1 && sample.above().strip().matches("\"?\\pL[^\\s]*( ?[(\\[].*)?");
        if (names != 2 && (fractions || oneName)) {
            return false;
        }
        String example =
                rows.stream().filter(row -> row.contains(",")).findFirst().orElseThrow();
        throw new InputException("A row such as " + Guard.quote(example) + " can be two columns, or one number with a"
                + " decimal comma. Say which with --delimiter comma or --decimal comma.");
    }

    /** Refuses a file in which every mark is followed by three digits, unless the mark is usual for its delimiter. */
    private void refuseThousands(Dialect dialect) {
        boolean semicolons = dialect.delimiter() == Delimiter.SEMICOLON;
        if (semicolons == (dialect.mark() == ',')) {
            return;
        }
        List<String> marked = rows.stream()
                .flatMap(row -> dialect.cells(row).stream())
                .filter(cell -> cell.indexOf(dialect.mark()) >= 0)
                .toList();
        if (!marked.isEmpty() && marked.stream().allMatch(THOUSANDS.asMatchPredicate())) {
            throw new InputException("In numbers such as " + Guard.quote(marked.get(0)) + " the mark can be a decimal"
                    + " mark or divide thousands. Name the decimal mark with --decimal point or --decimal comma.");
        }
    }
}
