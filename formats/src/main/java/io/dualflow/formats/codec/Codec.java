package io.dualflow.formats.codec;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A decompressor, for one thread. The caller gives the room, so no stream can claim more memory than that. */
@FunctionalInterface
public interface Codec {

    /** Decodes so many bytes of input into at most so much room, and returns how many bytes it made. */
    int decode(byte[] in, int from, int length, byte[] out, int at, int room);

    /** Decodes a block, from the buffer's position on, that must give exactly so many bytes. */
    default void fill(ByteBuffer in, int length, byte[] out, int at, int size) {
        FileBytes.requireWithin(in.limit(), in.position(), length);
        int made = decode(in.array(), in.arrayOffset() + in.position(), length, out, at, size);
        if (made != size) {
            throw Guard.damaged("A compressed block gives " + made + " of its " + size + " bytes");
        }
        in.position(in.position() + length);
    }

    /** Like {@link #fill}, where a block that would not shrink is stored as it is. */
    default void fillOrCopy(ByteBuffer in, int length, byte[] out, int at, int size) {
        if (length == size) {
            in.get(out, at, size);
        } else {
            fill(in, length, out, at, size);
        }
    }

    static Codec lz4() {
        return new Lz4Decompressor()::decompress;
    }

    static Codec snappy() {
        return new SnappyDecompressor()::decompress;
    }

    static Codec zstandard() {
        return new ZstdDecompressor()::decompress;
    }

    static Codec lzf() {
        return new FastLz(false);
    }

    static Codec bloscLz() {
        return new FastLz(true);
    }

    static Codec lzw() {
        return new Lzw();
    }

    static Codec deflate() {
        return (in, from, length, out, at, room) -> {
            Inflater inflater = new Inflater();
            try {
                inflater.setInput(in, from, length);
                int made = inflater.inflate(out, at, room);
                if (made < room && !inflater.finished()) {
                    throw Guard.damaged("A compressed block ends too early");
                }
                return made;
            } catch (DataFormatException e) {
                throw Guard.damaged("A compressed block is not valid (" + e.getMessage() + ")");
            } finally {
                inflater.end();
            }
        };
    }

    /** A count n from 0 up copies n + 1 bytes, and one from -1 to -127 repeats the next byte 1 - n times. */
    static Codec packBits() {
        return (in, from, length, out, at, room) -> {
            ByteBuffer source = ByteBuffer.wrap(in, from, length);
            int made = 0;
            while (made < room && source.hasRemaining()) {
                int count = source.get();
                int run = count == Byte.MIN_VALUE ? 0 : Math.min(Math.abs(count) + 1, room - made);
                if (count >= 0) {
                    source.get(out, at + made, run);
                } else if (run > 0) {
                    Arrays.fill(out, at + made, at + made + run, source.get());
                }
                made += run;
            }
            return made;
        };
    }
}
