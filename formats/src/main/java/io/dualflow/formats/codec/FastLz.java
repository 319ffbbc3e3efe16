package io.dualflow.formats.codec;

import io.dualflow.formats.array.Guard;
import java.nio.ByteBuffer;

/**
 * LZF, and BloscLZ, which extends it. The top three bits of a control byte are 0 for a run of literals, and otherwise
 * give the length of a copy of earlier output.
 *
 * @param extended whether lengths may go on over more bytes, and distances past 8191, as in BloscLZ
 */
record FastLz(boolean extended) implements Codec {
    private static final int LOW_BITS = 31;
    private static final int LONG_COPY = 7;
    private static final int FAR = 8191;

    @Override
    public int decode(byte[] in, int from, int length, byte[] out, int at, int room) {
        ByteBuffer source = ByteBuffer.wrap(in, from, length);
        int made = 0;
        while (source.hasRemaining()) {
            // BloscLZ keeps its version in the top bits of the first byte.
            int control = source.get() & (made == 0 && extended ? LOW_BITS : 0xff);
            boolean literal = control <= LOW_BITS;
            long run = literal ? control + 1 : copyLength(control >> 5, source);
            int back = literal ? 0 : distance(control & LOW_BITS, source);
            if (run > room - made || back > made) {
                throw Guard.damaged("A compressed block refers to bytes outside itself");
            }
            for (int end = made + (int) run; made < end; made++) {
                out[at + made] = literal ? source.get() : out[at + made - back];
            }
        }
        return made;
    }

    private long copyLength(int code, ByteBuffer source) {
        long length = code + 2L;
        for (boolean more = code == LONG_COPY; more; ) {
            int part = source.get() & 0xff;
            length += part;
            more = extended && part == 0xff;
        }
        return length;
    }

    private int distance(int high, ByteBuffer source) {
        int near = (high << Byte.SIZE) + (source.get() & 0xff);
        return 1 + near + (extended && near == FAR ? source.getChar() : 0);
    }
}
