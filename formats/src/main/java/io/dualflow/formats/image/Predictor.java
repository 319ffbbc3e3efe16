package io.dualflow.formats.image;

import io.dualflow.core.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differences that a TIFF writer takes along each row before it compresses. */
final class Predictor {
    private static final int NONE = 1;
    private static final int HORIZONTAL = 2;
    private static final int FLOATING = 3;

    private Predictor() {}

    /** Restores a row, in place and in the buffer's byte order, whose pixels have so many samples of so many bytes. */
    static void undo(int predictor, ByteBuffer row, int samples, int size) {
        switch (predictor) {
            case NONE -> {}
            case HORIZONTAL -> accumulate(row, samples, size);
            case FLOATING -> {
                // The row has the most significant byte of every value, then the next, as differences of bytes.
                accumulate(row, samples, 1);
                byte[] planes = new byte[row.limit()];
                row.get(0, planes);
                int count = planes.length / size;
                for (int i = 0; i < planes.length; i++) {
                    int b = row.order() == ByteOrder.BIG_ENDIAN ? i / count : size - 1 - i / count;
                    row.put(i % count * size + b, planes[i]);
                }
            }
            default ->
                throw new InputException(
                        "It uses TIFF predictor " + predictor + ", which DualFlow lacks. Save it without a predictor.");
        }
    }

    private static void accumulate(ByteBuffer row, int samples, int size) {
        int back = samples * size;
        for (int at = back; at < row.limit(); at += size) {
            switch (size) {
                case Byte.BYTES -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
                case Short.BYTES -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
                case Integer.BYTES -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
                default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
            }
        }
    }
}
