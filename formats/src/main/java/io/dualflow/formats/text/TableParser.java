package io.dualflow.formats.text;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.Table;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;

/** Reads a text table in two passes: one to find its dialect, and one for its numbers. */
final class TableParser {
    /** Numbers are gathered in blocks that are small enough for any collector to move. */
    private static final int BLOCK = 1 << 14;

    private final Dialect dialect;
    private final int width;
    private final Preamble preamble;
    private final List<double[]> blocks = new ArrayList<>();
    private int size;
    private int indent;
    private long firstRow;

    private TableParser(Sniffer.Fit fit) {
        dialect = fit.dialect();
        width = fit.width();
        preamble = new Preamble(dialect, width);
    }

    static Table parse(Path file, ReadOptions options) throws IOException {
        Charset charset = options.encoding().isPresent() ? options.encoding().get() : Encodings.detect(file);
        Sample sample = sample(file, charset, options, line -> line);
        Optional<Remarks> remarks = sample.remarks();
        if (remarks.isEmpty()) {
            return new TableParser(Sniffer.sniff(sample, options)).read(file, charset, options, line -> line);
        }
        ReadOptions settled =
                options.withDelimiter(options.delimiter().orElse(remarks.get().delimiter()));
        UnaryOperator<String> cut = remarks.get()::cut;
        Table table = new TableParser(Sniffer.sniff(sample(file, charset, options, cut), settled))
                .read(file, charset, options, cut);
        LoggerFactory.getLogger(TableParser.class)
                .warn(
                        "{}: the text after column {} is left out.",
                        file,
                        remarks.get().kept());
        return table;
    }

    private static Sample sample(Path file, Charset charset, ReadOptions options, UnaryOperator<String> cut)
            throws IOException {
        try (Lines lines = new Lines(file, charset)) {
            return new Sample(lines, options.skipLines(), cut);
        }
    }

    private Table read(Path file, Charset charset, ReadOptions options, UnaryOperator<String> cut) throws IOException {
        try (Lines lines = new Lines(file, charset)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (lines.number() > options.skipLines() && (firstRow > 0 || !Sample.isSeparatorLine(line))) {
                    accept(lines.number(), cut.apply(line));
                }
            }
        }
        return table();
    }

    private void accept(long number, String line) {
        List<String> cells = dialect.cells(line);
        if (cells.isEmpty()) {
            return;
        }
        if (firstRow == 0) {
            if (dialect.numericWidth(cells) != width || Preamble.isIndexHeader(cells)) {
                preamble.add(number, line);
                return;
            }
            preamble.requireNoRow(cells);
            firstRow = number;
            indent = Dialect.indent(cells);
        }
        if (!Dialect.isComment(line)) {
            addRow(number, cells);
        }
    }

    private void addRow(long number, List<String> cells) {
        if (Dialect.indent(cells) < indent) {
            throw badCell(firstRow, indent - 1, "");
        }
        for (int column = indent; column < cells.size(); column++) {
            Double value = dialect.number(cells.get(column));
            if (value == null) {
                throw badCell(number, column, cells.get(column));
            }
            add(value);
        }
        if (cells.size() != width) {
            throw new InputException("Line " + number + " has " + cells.size()
                    + (cells.size() == 1 ? " cell" : " cells") + ", but the rows from line " + firstRow + " on have "
                    + width + ". Correct it; write NaN for a missing value.");
        }
    }

    private InputException badCell(long line, int column, String cell) {
        String place = "Line " + line + ", cell " + (column + 1);
        if (cell.isEmpty()) {
            return new InputException(place + " is empty. Fill it; write NaN for a missing value.");
        }
        boolean otherMark = Numeral.parse(cell, dialect.mark() == '.' ? ',' : '.', "") != null;
        return new InputException(
                place + ": " + Guard.quote(cell)
                        + (otherMark
                                ? " has another decimal mark than the other rows. Correct it, or, if one mark divides thousands, name the other with --decimal."
                                : " is not a number. Correct it, or start the line with # to leave it out. If the table begins further down, give --skip-lines."));
    }

    private void add(double value) {
        if (size % BLOCK == 0) {
            String what = "A table of more than " + size + " cells";
            Heap.arrayLength(what, (long) size + BLOCK);
            Heap.require(what, 2.0 * size * Double.BYTES);
            blocks.add(new double[BLOCK]);
        }
        blocks.get(size / BLOCK)[size % BLOCK] = value;
        size++;
    }

    private Table table() {
        if (size == 0) {
            throw new InputException("It has a header, but no row of numbers below it.");
        }
        double[] values = new double[size];
        for (int from = 0; from < size; from += BLOCK) {
            System.arraycopy(blocks.get(from / BLOCK), 0, values, from, Math.min(BLOCK, size - from));
        }
        List<String> names = preamble.names();
        int columns = width - indent;
        return new Table(
                names.isEmpty() ? names : names.subList(indent, width),
                new DenseArray(new int[] {size / columns, columns}, values));
    }
}
