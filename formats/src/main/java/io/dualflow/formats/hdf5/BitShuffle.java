package io.dualflow.formats.hdf5;

import io.dualflow.formats.array.Guard;
import io.dualflow.formats.codec.Codec;
import io.dualflow.formats.codec.Shuffle;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Decodes a chunk of the bitshuffle filter: whole blocks, then a shorter one of a multiple of 8 elements, then the last
 * few elements as they are. jHDF's decoder leaves out the shorter block.
 */
final class BitShuffle {
    private static final int LZ4 = 2;
    private static final int ZSTANDARD = 3;

    // Without a setting, a block has about so many bytes, but at least so many elements.
    private static final int BLOCK_BYTES = 8192;
    private static final int SHORTEST_BLOCK = 128;

    private BitShuffle() {}

    /** The settings are two version numbers, the element's size, and perhaps the block's length and a compressor. */
    static byte[] decode(byte[] stored, int[] given, int room) {
        int[] settings = Arrays.copyOf(given, 5);
        int size = ChunkFilters.within(settings[2], room);
        Codec codec = switch (settings[4]) {
            case 0 -> null;
            case LZ4 -> Codec.lz4();
            case ZSTANDARD -> Codec.zstandard();
            default -> throw ChunkFilters.lacking("bitshuffle with compressor " + settings[4]);
        };
        ByteBuffer in = ByteBuffer.wrap(stored);
        byte[] out = new byte[codec == null ? stored.length : ChunkFilters.within(in.getLong(), room)];
        int elements = codec == null ? settings[3] : in.getInt() / size;
        if (elements < 0 || elements % Byte.SIZE != 0) {
            throw Guard.damaged("A chunk declares blocks of " + elements + " elements");
        }
        int usual = Math.max(SHORTEST_BLOCK, BLOCK_BYTES / size / Byte.SIZE * Byte.SIZE);
        int shuffled = out.length / size / Byte.SIZE * Byte.SIZE * size;
        byte[] block = new byte[(int) Math.min(shuffled, (long) (elements == 0 ? usual : elements) * size)];
        for (int at = 0; at < shuffled; at += block.length) {
            int length = Math.min(block.length, shuffled - at);
            if (codec == null) {
                in.get(block, 0, length);
            } else {
                codec.fill(in, in.getInt(), block, 0, length);
            }
            Shuffle.undoBits(block, length, size, out, at);
        }
        in.get(out, shuffled, out.length - shuffled);
        return out;
    }
}
