package io.dualflow.formats.text;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.formats.Table;
import io.dualflow.formats.array.Guard;
import java.util.ArrayList;
import java.util.List;

/** The rows of one table as they are read. Each must be numbers, as many as in the first. */
final class Rows {
    /** Numbers are gathered in blocks that are small enough for any collector to move. */
    private static final int BLOCK = 1 << 14;

    private final Dialect dialect;
    private final long firstRow;
    private final int width;
    private final int indent;
    private final int labels;
    private final List<double[]> blocks = new ArrayList<>();
    private int size;

    /** Starts a table at its first row, which is still to be added. So many labels were cut from each line. */
    Rows(Dialect dialect, long firstRow, List<String> cells, int labels) {
        this.labels = labels;
        this.dialect = dialect;
        this.firstRow = firstRow;
        width = cells.size();
        indent = Dialect.indent(cells);
    }

    int width() {
        return width;
    }

    void add(long number, List<String> cells) {
        if (Dialect.indent(cells) < indent) {
            throw badCell(firstRow, indent - 1, "");
        }
        for (int column = indent; column < cells.size(); column++) {
            Double value = dialect.number(cells.get(column));
            if (value == null) {
                throw badCell(number, column, cells.get(column));
            }
            append(value);
        }
        if (cells.size() != width) {
            throw new InputException("Line " + number + " has " + (labels + cells.size())
                    + (labels + cells.size() == 1 ? " cell" : " cells") + ", but the rows from line " + firstRow
                    + " on have "
                    + (labels + width) + ". Correct it; write NaN for a missing value.");
        }
    }

    private InputException badCell(long line, int column, String cell) {
        String place = "Line " + line + ", cell " + (labels + column + 1);
        if (cell.isEmpty()) {
            return new InputException(place + " is empty. Fill it; write NaN for a missing value.");
        }
        boolean otherMark = Numeral.parse(cell, dialect.mark() == '.' ? ',' : '.', "") != null;
        return new InputException(place + ": " + Guard.quote(cell)
                + (otherMark
                        ? " has another decimal mark than the other rows. Correct it, or, if one"
                                + " mark divides thousands, name the other with --decimal."
                        : " is not a number. Correct it, or start the line with # to leave it out."
                                + " If the table begins further down, give --skip-lines."));
    }

    private void append(double value) {
        if (size % BLOCK == 0) {
            String what = "A table of more than " + size + " cells";
            Heap.arrayLength(what, (long) size + BLOCK);
            Heap.require(what, 2.0 * size * Double.BYTES);
            blocks.add(new double[BLOCK]);
        }
        blocks.get(size / BLOCK)[size % BLOCK] = value;
        size++;
    }

    /** Returns the table, with what the lines above it say. */
    Section section(Preamble preamble, List<String> warnings) {
        double[] values = new double[size];
        for (int from = 0; from < size; from += BLOCK) {
            System.arraycopy(blocks.get(from / BLOCK), 0, values, from, Math.min(BLOCK, size - from));
        }
        List<String> names = preamble.names(width);
        int columns = width - indent;
        Table table = new Table(
                names.isEmpty() ? names : names.subList(indent, width),
                new DenseArray(new int[] {size / columns, columns}, values));
        return new Section(preamble.title(width), firstRow, table, warnings);
    }
}
