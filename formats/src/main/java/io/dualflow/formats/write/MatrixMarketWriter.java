package io.dualflow.formats.write;

import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.array.Layout;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Writes a sparse matrix as coordinates, and a dense one as an array. A vector becomes one column. */
final class MatrixMarketWriter {

    private MatrixMarketWriter() {}

    static void write(OutputStream out, NumericArray array) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
        int[] shape = Layout.concat(array.shape(), 1, 1);
        if (array instanceof SparseArray sparse) {
            text.write("%%MatrixMarket matrix coordinate real general\n" + shape[0] + " " + shape[1] + " "
                    + sparse.values().length + "\n");
            for (int row = 0; row < shape[0]; row++) {
                for (int k = sparse.rowStarts()[row]; k < sparse.rowStarts()[row + 1]; k++) {
                    text.write((row + 1) + " " + (sparse.columnIndices()[k] + 1) + " " + sparse.values()[k] + "\n");
                }
            }
        } else {
            double[] values = array.toDense().values();
            text.write("%%MatrixMarket matrix array real general\n" + shape[0] + " " + shape[1] + "\n");
            for (int column = 0; column < shape[1]; column++) {
                for (int row = 0; row < shape[0]; row++) {
                    text.write(values[row * shape[1] + column] + "\n");
                }
            }
        }
        text.flush();
    }
}
