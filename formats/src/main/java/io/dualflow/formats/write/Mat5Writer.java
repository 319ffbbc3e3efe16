package io.dualflow.formats.write;

import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Triplets;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Writes one double variable, {@code data}, as uncompressed MAT v5. It streams, and it writes sparse matrices, which
 * mfl cannot create.
 */
final class Mat5Writer {
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int SPARSE_CLASS = 5;
    private static final int DOUBLE_CLASS = 6;
    private static final int TAG_BYTES = 8;
    private static final byte[] NAME = "data".getBytes(StandardCharsets.US_ASCII);

    /** The format takes either byte order, so it gets the one that this stream writes. */
    private final DataOutputStream out;

    private Mat5Writer(OutputStream out) {
        this.out = new DataOutputStream(out);
    }

    static boolean fits(NumericArray array) {
        double bytes = array instanceof SparseArray sparse
                ? 12.0 * sparse.values().length + 4.0 * sparse.columns()
                : Layout.count(array.shape()) * Double.BYTES;
        return bytes < Integer.MAX_VALUE - 1024;
    }

    static void write(OutputStream stream, NumericArray array) throws IOException {
        Mat5Writer writer = new Mat5Writer(stream);
        String title = "MATLAB 5.0 MAT-file, written by DualFlow";
        writer.out.writeBytes(title + " ".repeat(116 - title.length()) + "\0".repeat(8) + "\1\0MI");
        if (array instanceof SparseArray sparse) {
            writer.sparse(byColumns(sparse));
        } else {
            writer.dense(array.toDense());
        }
    }

    private void dense(DenseArray array) throws IOException {
        int[] shape = array.shape();
        // Reading row-major values as column-major ones of the reversed shape transposes them.
        double[] values = Layout.fromColumnMajor(Layout.reversed(shape), i -> array.values()[i])
                .values();
        start(
                DOUBLE_CLASS,
                0,
                Arrays.copyOf(Layout.concat(shape, 1, 1), Math.max(2, shape.length)),
                element(values.length * Double.BYTES));
        doubles(values);
    }

    private void sparse(SparseArray columns) throws IOException {
        int entries = columns.values().length;
        int rest = element(entries * Integer.BYTES)
                + element(columns.rowStarts().length * Integer.BYTES)
                + element(entries * Double.BYTES);
        start(SPARSE_CLASS, Math.max(1, entries), Layout.reversed(columns.shape()), rest);
        integers(INT32, columns.columnIndices());
        integers(INT32, columns.rowStarts());
        doubles(columns.values());
    }

    /** Returns the transpose, with each row sorted and repeated entries added up, as MATLAB requires. */
    private static SparseArray byColumns(SparseArray array) {
        Triplets triplets =
                new Triplets(/* rows= */ array.columns(), /* columns= */ array.rows(), array.values().length);
        double[] sums = Layout.allocate(array.columns());
        for (int row = 0; row < array.rows(); row++) {
            for (int k = array.rowStarts()[row]; k < array.rowStarts()[row + 1]; k++) {
                sums[array.columnIndices()[k]] += array.values()[k];
            }
            for (int k = array.rowStarts()[row]; k < array.rowStarts()[row + 1]; k++) {
                int column = array.columnIndices()[k];
                if (sums[column] != 0) {
                    triplets.add(/* row= */ column, /* column= */ row, sums[column]);
                    sums[column] = 0;
                }
            }
        }
        return triplets.toArray();
    }

    private void start(int kind, int entries, int[] shape, int rest) throws IOException {
        out.writeInt(MATRIX);
        out.writeInt(element(2 * Integer.BYTES) + element(shape.length * Integer.BYTES) + TAG_BYTES + rest);
        integers(UINT32, kind, entries);
        integers(INT32, shape);
        // Four bytes or fewer share a word with their tag.
        out.writeShort(NAME.length);
        out.writeShort(INT8);
        out.write(NAME);
    }

    private static int element(int bytes) {
        return TAG_BYTES + (bytes + 7) / 8 * 8;
    }

    private void integers(int type, int... values) throws IOException {
        out.writeInt(type);
        out.writeInt(values.length * Integer.BYTES);
        for (int value : values) {
            out.writeInt(value);
        }
        out.write(new byte[values.length % 2 * Integer.BYTES]);
    }

    private void doubles(double[] values) throws IOException {
        out.writeInt(DOUBLE);
        out.writeInt(values.length * Double.BYTES);
        for (double value : values) {
            out.writeDouble(value);
        }
    }
}
