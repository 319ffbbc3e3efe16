package io.dualflow.app.problem;

import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.IntToDoubleFunction;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Tells whether inputs have changed by accident. Two different checksums make 64 bits, at the speed of memory. */
public final class Fingerprint {
    private final CRC32 first = new CRC32();
    private final CRC32C second = new CRC32C();
    private final ByteBuffer buffer = ByteBuffer.allocate(8192);

    /** Adds a text. */
    public Fingerprint add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        update(bytes, bytes.length);
        return this;
    }

    /** Adds numbers. */
    public Fingerprint add(int count, IntToDoubleFunction values) {
        for (int i = 0; i < count; i++) {
            buffer.putLong(Double.doubleToLongBits(values.applyAsDouble(i)));
            if (!buffer.hasRemaining() || i == count - 1) {
                update(buffer.array(), buffer.position());
                buffer.clear();
            }
        }
        return this;
    }

    void add(NumericArray array) {
        add(NumericArray.describe(array.shape()));
        if (array instanceof SparseArray sparse) {
            add(sparse.rowStarts().length, i -> sparse.rowStarts()[i]);
            add(sparse.columnIndices().length, i -> sparse.columnIndices()[i]);
        }
        double[] values = array instanceof SparseArray sparse
                ? sparse.values()
                : array.toDense().values();
        add(values.length, i -> values[i]);
    }

    private void update(byte[] bytes, int length) {
        first.update(bytes, 0, length);
        second.update(bytes, 0, length);
    }

    /** Returns the fingerprint of all that was added. */
    public String value() {
        return HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
    }
}
