package io.dualflow.operators.matrix;

import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;

/** A dense matrix. Both products take four rows at a time, so each value of the vector is loaded once for four. */
record DenseEntries(int rows, int columns, double[] values, boolean vector) implements Entries {
    static final int ROWS_AT_ONCE = 4;

    @Override
    public void multiply(double[] x, double[] y) {
        int groups = rows / ROWS_AT_ONCE;
        Parallel.forRange(groups, columns, (from, to) -> {
            for (int row = from * ROWS_AT_ONCE; row < to * ROWS_AT_ONCE; row += ROWS_AT_ONCE) {
                Arrays.fill(y, row, row + ROWS_AT_ONCE, 0);
                dots(row, vector ? VectorDense.dots(values, columns, row, x, y) : 0, x, y);
            }
        });
        for (int row = groups * ROWS_AT_ONCE; row < rows; row++) {
            y[row] = 0;
            for (int j = 0; j < columns; j++) {
                y[row] += values[row * columns + j] * x[j];
            }
        }
    }

    private void dots(int row, int start, double[] x, double[] y) {
        int at = row * columns;
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int j = start; j < columns; j++) {
            a += values[at + j] * x[j];
            b += values[at + columns + j] * x[j];
            c += values[at + 2 * columns + j] * x[j];
            d += values[at + 3 * columns + j] * x[j];
        }
        y[row] += a;
        y[row + 1] += b;
        y[row + 2] += c;
        y[row + 3] += d;
    }

    /** Each thread takes one band of columns, as wide as can be, since memory is read fastest in long runs. */
    @Override
    public void multiplyTransposed(double[] y, double[] x) {
        int bands = Parallel.threads();
        Parallel.forRange(bands, values.length / ROWS_AT_ONCE / bands, (first, last) -> {
            int from = (int) ((long) columns * first / bands);
            int to = (int) ((long) columns * last / bands);
            Arrays.fill(x, from, to, 0);
            int row = 0;
            for (; row + ROWS_AT_ONCE <= rows; row += ROWS_AT_ONCE) {
                addRows(row, vector ? VectorDense.addRows(values, columns, row, from, to, y, x) : from, to, y, x);
            }
            for (; row < rows; row++) {
                for (int j = from; j < to; j++) {
                    x[j] += values[row * columns + j] * y[row];
                }
            }
        });
    }

    /** Adds in the same order as the vector twin, so it does not matter where a band ends. */
    private void addRows(int row, int from, int to, double[] y, double[] x) {
        int at = row * columns;
        for (int j = from; j < to; j++) {
            x[j] += (values[at + j] * y[row] + values[at + columns + j] * y[row + 1])
                    + (values[at + 2 * columns + j] * y[row + 2] + values[at + 3 * columns + j] * y[row + 3]);
        }
    }

    @Override
    public double[] squaredColumnNorms(Space range) {
        double[] norms = new double[columns];
        for (int row = 0; row < rows; row++) {
            for (int j = 0; j < columns; j++) {
                norms[j] += range.weight(row) * values[row * columns + j] * values[row * columns + j];
            }
        }
        return norms;
    }
}
