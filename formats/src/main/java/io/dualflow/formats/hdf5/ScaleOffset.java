package io.dualflow.formats.hdf5;

import io.dualflow.formats.array.Guard;
import io.dualflow.formats.codec.Bits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Decodes a chunk of the scale-offset filter, which packs each value's distance from the least in as few bits as the
 * chunk needs. For floats the distance counts steps of a power of ten. All bits set mean the fill value.
 */
final class ScaleOffset {
    // The places of the filter's settings.
    private static final int METHOD = 0;
    private static final int DIGITS = 1;
    private static final int COUNT = 2;
    private static final int FLOATING = 3;
    private static final int SIZE = 4;
    private static final int BIG_ENDIAN = 6;
    private static final int HAS_FILL = 7;
    private static final int FILL = 8;

    /** The number of bits, the least value, and room for a wider one. */
    private static final int HEADER = 21;

    private ScaleOffset() {}

    static byte[] decode(byte[] stored, int[] settings, int room) {
        int size = ChunkFilters.within(settings[SIZE], Long.BYTES);
        boolean floating = settings[FLOATING] == 1;
        if (floating && settings[METHOD] != 0) {
            throw ChunkFilters.lacking("scale-offset with a binary exponent");
        }
        if (!floating && settings[DIGITS] == size * Byte.SIZE) {
            return stored;
        }
        byte[] out = new byte[ChunkFilters.within((long) settings[COUNT] * size, room)];
        ByteBuffer in = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int width = in.getInt(0);
        long least = in.getLong(Integer.BYTES + 1);
        Bits bits = new Bits(stored, HEADER, stored.length - HEADER);
        if (width < 0 || width > size * Byte.SIZE || !bits.has((long) width * settings[COUNT])) {
            throw Guard.damaged("A chunk of " + stored.length + " bytes declares values of " + width + " bits");
        }
        long fill = Integer.toUnsignedLong(settings[FILL]) | ((long) settings[FILL + 1] << Integer.SIZE);
        double scale = Math.pow(10, settings[DIGITS]);
        in.position(HEADER);
        for (int at = 0; at < out.length; at += size) {
            long value;
            if (width == size * Byte.SIZE) {
                value = Fields.unsigned(in, size);
            } else {
                long steps = bits.take(width);
                boolean filled = settings[HAS_FILL] == 1 && steps == (1L << width) - 1;
                value = filled ? fill : floating ? scaled(steps, scale, least, size) : least + steps;
            }
            for (int b = 0; b < size; b++) {
                out[at + (settings[BIG_ENDIAN] == 1 ? size - 1 - b : b)] = (byte) (value >>> (Byte.SIZE * b));
            }
        }
        return out;
    }

    /** Works on the bits of a float or a double, and in that precision, as HDF5 does. */
    private static long scaled(long steps, double scale, long least, int size) {
        return size == Float.BYTES
                ? Float.floatToRawIntBits((float) steps / (float) scale + Float.intBitsToFloat((int) least))
                : Double.doubleToRawLongBits((double) steps / scale + Double.longBitsToDouble(least));
    }
}
