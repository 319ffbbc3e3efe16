package io.dualflow.formats.codec;

/** Takes numbers of any width from bytes, the most significant bit first. */
public final class Bits {
    private final byte[] bytes;
    private final long end;
    private long position;

    public Bits(byte[] bytes, int from, int length) {
        this.bytes = bytes;
        position = (long) from * Byte.SIZE;
        end = position + (long) length * Byte.SIZE;
    }

    public boolean has(long count) {
        return position + count <= end;
    }

    public long take(int width) {
        long value = 0;
        for (int left = width; left > 0; ) {
            int unread = Byte.SIZE - (int) (position & 7);
            int some = Math.min(unread, left);
            value = (value << some) | ((bytes[(int) (position >> 3)] >> (unread - some)) & ((1 << some) - 1));
            position += some;
            left -= some;
        }
        return value;
    }
}
