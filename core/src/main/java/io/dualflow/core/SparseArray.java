package io.dualflow.core;

/**
 * A matrix in compressed sparse rows. A row's entries may come in any order, and repeated ones add up. The arrays are
 * shared with the caller, not copied.
 *
 * @param rows the number of rows
 * @param columns the number of columns
 * @param rowStarts where each row begins in the other two arrays, followed by the number of entries
 * @param columnIndices the column of each entry
 * @param values the value of each entry
 */
public record SparseArray(int rows, int columns, int[] rowStarts, int[] columnIndices, double[] values)
        implements NumericArray {

    public SparseArray {
        if (rows < 0 || columns < 0 || rowStarts.length != rows + 1L || rowStarts[0] != 0) {
            throw new InputException("A sparse matrix of " + rows + " x " + columns + " needs " + (rows + 1L)
                    + " row starts, beginning with 0, but has " + rowStarts.length + ".");
        }
        if (rowStarts[rows] != values.length || columnIndices.length != values.length) {
            throw new InputException("A sparse matrix declares " + rowStarts[rows] + " entries, but has "
                    + columnIndices.length + " column indices and " + values.length + " values.");
        }
        for (int row = 0; row < rows; row++) {
            if (rowStarts[row] > rowStarts[row + 1]) {
                throw new InputException("Row " + row + " of a sparse matrix ends before it starts.");
            }
        }
        for (int column : columnIndices) {
            if (column < 0 || column >= columns) {
                throw new InputException(
                        "A sparse matrix with " + columns + " columns has an entry in column " + column + ".");
            }
        }
    }

    @Override
    public int[] shape() {
        return new int[] {rows, columns};
    }

    @Override
    public DenseArray toDense() {
        double[] dense = new double[Heap.arrayLength("A dense " + rows + " x " + columns + " matrix", rows, columns)];
        for (int row = 0; row < rows; row++) {
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                dense[row * columns + columnIndices[k]] += values[k];
            }
        }
        return new DenseArray(shape(), dense);
    }
}
