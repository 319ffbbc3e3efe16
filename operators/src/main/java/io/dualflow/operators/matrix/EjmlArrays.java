package io.dualflow.operators.matrix;

import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Converts between EJML's matrices and arrays. */
public final class EjmlArrays {
    private EjmlArrays() {}

    /** Returns a copy of a matrix, sparse if it is. */
    public static NumericArray copy(DMatrix matrix) {
        if (matrix instanceof DMatrixSparseTriplet triplets) {
            return copy(DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null));
        }
        if (matrix instanceof DMatrixSparseCSC columns) {
            return rowsOf(columns);
        }
        DMatrixRMaj dense = new DMatrixRMaj(matrix);
        return new DenseArray(new int[] {dense.numRows, dense.numCols}, dense.data);
    }

    /** The rows of a matrix are the columns of its transpose. */
    static SparseArray transpose(SparseArray matrix) {
        DMatrixSparseCSC transposed = new DMatrixSparseCSC(matrix.columns(), matrix.rows(), 0);
        transposed.col_idx = matrix.rowStarts();
        transposed.nz_rows = matrix.columnIndices();
        transposed.nz_values = matrix.values();
        transposed.nz_length = matrix.values().length;
        return rowsOf(transposed);
    }

    private static SparseArray rowsOf(DMatrixSparseCSC matrix) {
        DMatrixSparseCSC rows = CommonOps_DSCC.transpose(matrix, null, null);
        return new SparseArray(
                matrix.numRows,
                matrix.numCols,
                Arrays.copyOf(rows.col_idx, matrix.numRows + 1),
                Arrays.copyOf(rows.nz_rows, rows.nz_length),
                Arrays.copyOf(rows.nz_values, rows.nz_length));
    }
}
