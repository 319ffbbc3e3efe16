package io.dualflow.formats.array;

import io.dualflow.core.Heap;
import io.dualflow.core.SparseArray;

/** Collects the entries of a sparse matrix in any order, and sorts them into rows. */
public final class Triplets {
    /** Two indices and a value while collecting, and one index and a value in the result. */
    private static final int BYTES_PER_ENTRY = 28;

    private final int rows;
    private final int columns;
    private final int[] rowOf;
    private final int[] columnOf;
    private final double[] valueOf;
    private int size;

    /** Makes room for at most so many entries, if the heap has it. */
    public Triplets(int rows, int columns, long capacity) {
        String what = "A sparse " + rows + " x " + columns + " matrix of " + capacity + " entries";
        Heap.require(what, (double) capacity * BYTES_PER_ENTRY + (rows + 1.0) * Integer.BYTES);
        int length = Heap.arrayLength(what, capacity);
        this.rows = rows;
        this.columns = columns;
        rowOf = new int[length];
        columnOf = new int[length];
        valueOf = new double[length];
    }

    /** Converts compressed rows, or compressed columns, whose indices were read as numbers. */
    public static SparseArray compressed(
            int[] shape, boolean byRows, double[] starts, double[] indices, double[] values) {
        int lines = shape[byRows ? 0 : 1];
        requireStarts(starts, lines, Math.min(indices.length, values.length));
        Triplets triplets = new Triplets(shape[0], shape[1], (long) starts[lines]);
        for (int line = 0; line < lines; line++) {
            for (int k = (int) starts[line]; k < starts[line + 1]; k++) {
                long index = (long) indices[k];
                triplets.add(byRows ? line : index, byRows ? index : line, values[k]);
            }
        }
        return triplets.toArray();
    }

    /** Checks the starts of so many compressed rows or columns against the number of stored entries. */
    public static void requireStarts(double[] starts, int lines, int stored) {
        boolean valid = starts.length == lines + 1L && starts[0] == 0 && starts[lines] <= stored;
        for (int line = 0; valid && line < lines; line++) {
            valid = starts[line] <= starts[line + 1] && starts[line + 1] == Math.rint(starts[line + 1]);
        }
        if (!valid) {
            throw Guard.damaged(
                    "The index pointers of its sparse matrix do not fit its shape and its " + stored + " entries");
        }
    }

    /** Adds an entry at 0-based indices. */
    public void add(long row, long column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw Guard.damaged(
                    "Its " + rows + " x " + columns + " matrix has an entry at (" + row + ", " + column + ")");
        }
        rowOf[size] = (int) row;
        columnOf[size] = (int) column;
        valueOf[size++] = value;
    }

    public SparseArray toArray() {
        int[] starts = new int[rows + 1];
        for (int k = 0; k < size; k++) {
            starts[rowOf[k]]++;
        }
        for (int row = 0; row < rows; row++) {
            starts[row + 1] += starts[row];
        }
        // Filling each row from its end turns the ends into the starts, and keeps the file's order.
        int[] indices = new int[size];
        double[] values = new double[size];
        for (int k = size - 1; k >= 0; k--) {
            int at = --starts[rowOf[k]];
            indices[at] = columnOf[k];
            values[at] = valueOf[k];
        }
        return new SparseArray(rows, columns, starts, indices, values);
    }
}
