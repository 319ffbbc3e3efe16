package io.dualflow.formats.hdf5;

import io.dualflow.formats.array.FileBytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Takes HDF5's little-endian numbers and its strings from a buffer, moving its position past them. */
final class Fields {
    /** The address of something that was never written. */
    static final long NOWHERE = -1;

    private Fields() {}

    static long unsigned(ByteBuffer fields, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (fields.get() & 0xffL) << (Byte.SIZE * i);
        }
        return value;
    }

    /** Takes a number, or {@link #NOWHERE} if all its bits are set. */
    static long address(ByteBuffer fields, int bytes) {
        long value = unsigned(fields, bytes);
        return value == -1L >>> (Long.SIZE - Byte.SIZE * bytes) ? NOWHERE : value;
    }

    static ByteBuffer take(ByteBuffer fields, long length) {
        FileBytes.requireWithin(fields.limit(), fields.position(), (double) length);
        ByteBuffer part = fields.slice(fields.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        fields.position(fields.position() + (int) length);
        return part;
    }

    /** Takes text up to a zero byte, or to the end. */
    static String text(ByteBuffer fields) {
        int length = 0;
        while (length < fields.remaining() && fields.get(fields.position() + length) != 0) {
            length++;
        }
        String text = StandardCharsets.UTF_8.decode(take(fields, length)).toString();
        take(fields, Math.min(1, fields.remaining()));
        return text;
    }
}
