package io.dualflow.formats.hdf5;

import io.dualflow.formats.codec.Codec;
import io.dualflow.formats.codec.Shuffle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Decodes a chunk of Blosc 1: a header, the offsets of its blocks, and each block shuffled and then compressed. */
final class Blosc {
    private static final int HEADER = 16;

    private static final int BYTE_SHUFFLE = 1;
    private static final int COPIED = 2;
    private static final int BIT_SHUFFLE = 4;
    private static final int UNSPLIT = 16;

    // A whole block of at least so many elements, of at most so many bytes, has a stream for each of their bytes.
    private static final int FEWEST_TO_SPLIT = 128;
    private static final int MOST_STREAMS = 16;

    private Blosc() {}

    static byte[] decode(byte[] stored, int room) {
        ByteBuffer in = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int flags = in.get(2) & 0xff;
        int size = ChunkFilters.within(in.get(3) & 0xff, room);
        byte[] out = new byte[ChunkFilters.within(in.getInt(4), room)];
        if ((flags & COPIED) != 0) {
            in.get(HEADER, out);
            return out;
        }
        Codec codec = codec(flags >> 5);
        int whole = ChunkFilters.within(in.getInt(8), Integer.MAX_VALUE);
        boolean split = (flags & UNSPLIT) == 0 && size <= MOST_STREAMS && whole / size >= FEWEST_TO_SPLIT;
        byte[] block = new byte[Math.min(whole, out.length)];
        for (int at = 0; at < out.length; at += block.length) {
            int length = Math.min(whole, out.length - at);
            int streams = split && length == whole ? size : 1;
            in.position(in.getInt(HEADER + at / whole * Integer.BYTES));
            for (int stream = 0; stream < streams; stream++) {
                codec.fillOrCopy(in, in.getInt(), block, stream * (length / streams), length / streams);
            }
            if ((flags & BYTE_SHUFFLE) != 0) {
                Shuffle.undoBytes(block, length, size, out, at);
            } else if ((flags & BIT_SHUFFLE) != 0 && length / size % Byte.SIZE == 0) {
                Shuffle.undoBits(block, length, size, out, at);
            } else {
                System.arraycopy(block, 0, out, at, length);
            }
        }
        return out;
    }

    private static Codec codec(int number) {
        return switch (number) {
            case 0 -> Codec.bloscLz();
            case 1 -> Codec.lz4();
            case 2 -> Codec.snappy();
            case 3 -> Codec.deflate();
            case 4 -> Codec.zstandard();
            default -> throw ChunkFilters.lacking("Blosc with compressor " + number);
        };
    }
}
