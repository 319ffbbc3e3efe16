package io.dualflow.operators.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class DenseEntriesTest {

    @Property(seed = "1", tries = 60)
    void bothTwinsMultiplyAsEjmlDoes(
            @ForAll @IntRange(min = 1, max = 14) int rows,
            @ForAll @IntRange(min = 1, max = 40) int columns,
            @ForAll boolean vector) {
        Random random = new Random(rows * 100L + columns);
        double[] values = random.doubles(rows * columns, -1, 1).toArray();
        double[] x = random.doubles(columns).toArray();
        double[] y = random.doubles(rows).toArray();
        DMatrixRMaj matrix = DMatrixRMaj.wrap(rows, columns, values);
        double[] product = CommonOps_DDRM.mult(matrix, new DMatrixRMaj(x), null).data;
        double[] transposed = CommonOps_DDRM.multTransA(matrix, new DMatrixRMaj(y), null).data;
        DenseEntries entries = new DenseEntries(rows, columns, values, vector);
        double[] given = y.clone();
        entries.multiply(x, y);
        entries.multiplyTransposed(given, x);
        assertArrayEquals(product, y, 1e-13);
        assertArrayEquals(transposed, x, 1e-13);
    }
}
