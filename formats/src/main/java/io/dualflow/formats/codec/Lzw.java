package io.dualflow.formats.codec;

import io.dualflow.formats.array.Guard;

/**
 * The LZW of TIFF 6.0, section 13. Each entry of the table is a string that has already been written, plus the byte
 * after it, so the table holds only where in the output its strings begin.
 */
final class Lzw implements Codec {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST = 258;
    private static final int WIDEST = 12;

    private final int[] starts = new int[(1 << WIDEST) + 1];

    @Override
    public int decode(byte[] in, int from, int length, byte[] out, int at, int room) {
        Bits bits = new Bits(in, from, length);
        int next = FIRST;
        int made = 0;
        while (made < room) {
            int width = Math.min(WIDEST, Integer.SIZE - Integer.numberOfLeadingZeros(next));
            int code = bits.has(width) ? (int) bits.take(width) : END;
            if (code == END) {
                break;
            }
            if (code == CLEAR) {
                next = FIRST;
                continue;
            }
            if (code >= next) {
                throw Guard.damaged("A compressed block uses a code that it has not defined");
            }
            if (next < starts.length) {
                starts[next++] = made;
            }
            if (code < CLEAR) {
                out[at + made++] = (byte) code;
            } else {
                for (int i = starts[code]; i <= starts[code + 1] && made < room; i++) {
                    out[at + made++] = out[at + i];
                }
            }
        }
        return made;
    }
}
