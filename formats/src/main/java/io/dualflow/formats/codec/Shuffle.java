package io.dualflow.formats.codec;

/** Undoes the regrouping of elements by byte or by bit. What is left after the last whole element stays in place. */
public final class Shuffle {

    private Shuffle() {}

    /** The input has the first byte of every element, then the second, and so on. */
    public static void undoBytes(byte[] in, int length, int size, byte[] out, int at) {
        int count = length / size;
        for (int b = 0; b < size && count > 0; b++) {
            for (int i = 0; i < count; i++) {
                out[at + i * size + b] = in[b * count + i];
            }
        }
        System.arraycopy(in, count * size, out, at + count * size, length - count * size);
    }

    /** The input has the lowest bit of every element, then the next, and so on, for a multiple of 8 elements. */
    public static void undoBits(byte[] in, int length, int size, byte[] out, int at) {
        int groups = length / size / Byte.SIZE;
        for (int b = 0; b < size && groups > 0; b++) {
            for (int group = 0; group < groups; group++) {
                long rows = 0;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    rows |= (in[(b * Byte.SIZE + bit) * groups + group] & 0xffL) << (Byte.SIZE * bit);
                }
                long columns = swap(swap(swap(rows, 7, 0x00aa00aa00aa00aaL), 14, 0x0000cccc0000ccccL), 28, 0xf0f0f0f0L);
                for (int i = 0; i < Byte.SIZE; i++) {
                    out[at + (group * Byte.SIZE + i) * size + b] = (byte) (columns >>> (Byte.SIZE * i));
                }
            }
        }
        int done = groups * Byte.SIZE * size;
        System.arraycopy(in, done, out, at + done, length - done);
    }

    /** Trades the masked bits with those so far above them. Three trades transpose an 8 x 8 matrix of bits. */
    private static long swap(long bits, int distance, long mask) {
        long differing = (bits ^ (bits >>> distance)) & mask;
        return bits ^ differing ^ (differing << distance);
    }
}
