package io.dualflow.operators.matrix;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twins of {@link DenseEntries}' loops. Each does the whole vectors, and returns where the rest begins. */
final class VectorDense {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /** {@code reduceLanes} adds in another order once it is compiled, so lanes are added from here. */
    private static final ThreadLocal<double[]> LANES =
            ThreadLocal.withInitial(() -> new double[DenseEntries.ROWS_AT_ONCE * SPECIES.length()]);

    private VectorDense() {}

    static int dots(double[] values, int columns, int row, double[] x, double[] y) {
        double[] lanes = LANES.get();
        int width = SPECIES.length();
        int at = row * columns;
        int end = SPECIES.loopBound(columns);
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int j = 0; j < end; j += width) {
            DoubleVector factor = load(x, j);
            a = a.add(load(values, at + j).mul(factor));
            b = b.add(load(values, at + columns + j).mul(factor));
            c = c.add(load(values, at + 2 * columns + j).mul(factor));
            d = d.add(load(values, at + 3 * columns + j).mul(factor));
        }
        a.intoArray(lanes, 0);
        b.intoArray(lanes, width);
        c.intoArray(lanes, 2 * width);
        d.intoArray(lanes, 3 * width);
        // Four sums side by side, since on short rows one after another would take longer than the products.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int lane = 0; lane < width; lane++) {
            first += lanes[lane];
            second += lanes[width + lane];
            third += lanes[2 * width + lane];
            fourth += lanes[3 * width + lane];
        }
        y[row] = first;
        y[row + 1] = second;
        y[row + 2] = third;
        y[row + 3] = fourth;
        return end;
    }

    static int addRows(double[] values, int columns, int row, int from, int to, double[] y, double[] x) {
        int at = row * columns;
        int end = from + SPECIES.loopBound(to - from);
        double a = y[row];
        double b = y[row + 1];
        double c = y[row + 2];
        double d = y[row + 3];
        for (int j = from; j < end; j += SPECIES.length()) {
            DoubleVector upper = load(values, at + j)
                    .mul(a)
                    .add(load(values, at + columns + j).mul(b));
            DoubleVector lower = load(values, at + 2 * columns + j)
                    .mul(c)
                    .add(load(values, at + 3 * columns + j).mul(d));
            load(x, j).add(upper.add(lower)).intoArray(x, j);
        }
        return end;
    }

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }
}
