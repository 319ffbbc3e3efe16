package io.dualflow.formats.write;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** What comes before the values in an NPY file of row-major float64. */
final class NpyPrefix {
    private static final int ALIGNMENT = 64;
    private static final int FIXED_BYTES = 10;

    private NpyPrefix() {}

    static RawFormat of(int[] shape) {
        StringBuilder header = new StringBuilder("{'descr': '<f8', 'fortran_order': False, 'shape': (");
        for (int length : shape) {
            header.append(length).append(", ");
        }
        header.append(")}");
        header.append(" ".repeat(Math.floorMod(-(FIXED_BYTES + header.length() + 1), ALIGNMENT)))
                .append('\n');
        byte[] prefix = ByteBuffer.allocate(FIXED_BYTES + header.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.toString().getBytes(StandardCharsets.US_ASCII))
                .array();
        return new RawFormat(prefix, false, ByteOrder.LITTLE_ENDIAN, RawFormat.rowMajor(shape.length), 0);
    }
}
