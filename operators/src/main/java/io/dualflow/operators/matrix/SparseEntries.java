package io.dualflow.operators.matrix;

import io.dualflow.core.Space;
import io.dualflow.core.SparseArray;
import io.dualflow.core.kernel.Parallel;

/** A sparse matrix, held by rows and by columns, so that threads share either product without sharing any output. */
record SparseEntries(SparseArray byRows, SparseArray byColumns) implements Entries {

    SparseEntries(SparseArray matrix) {
        this(matrix, EjmlArrays.transpose(matrix));
    }

    @Override
    public void multiply(double[] x, double[] y) {
        product(byRows, x, y);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] x) {
        product(byColumns, y, x);
    }

    /** Plain Java: the loop waits for memory, so vector gathers gain nothing. */
    private static void product(SparseArray matrix, double[] in, double[] out) {
        int[] starts = matrix.rowStarts();
        int[] indices = matrix.columnIndices();
        double[] values = matrix.values();
        Parallel.forRange(out.length, 1 + values.length / out.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                double sum = 0;
                for (int k = starts[row]; k < starts[row + 1]; k++) {
                    sum += values[k] * in[indices[k]];
                }
                out[row] = sum;
            }
        });
    }

    @Override
    public double[] squaredColumnNorms(Space range) {
        double[] norms = new double[byColumns.rows()];
        double[] column = new double[byColumns.columns()];
        int[] starts = byColumns.rowStarts();
        for (int j = 0; j < norms.length; j++) {
            // Repeated entries add up before they are squared.
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                column[byColumns.columnIndices()[k]] += byColumns.values()[k];
            }
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int row = byColumns.columnIndices()[k];
                norms[j] += range.weight(row) * column[row] * column[row];
                column[row] = 0;
            }
        }
        return norms;
    }
}
