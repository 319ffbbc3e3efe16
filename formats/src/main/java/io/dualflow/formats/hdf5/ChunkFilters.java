package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.codec.Codec;
import io.dualflow.formats.codec.Shuffle;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Undoes the filters that a dataset's chunks went through. */
final class ChunkFilters {
    // The numbers under which The HDF Group registers filters.
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int SCALE_OFFSET = 6;
    private static final int LZF = 32000;
    private static final int BLOSC = 32001;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;
    private static final int ZSTANDARD = 32015;

    /** A file need not hold the names of the filters that are part of HDF5. */
    private static final Map<Integer, String> UNNAMED = Map.of(4, "szip", 5, "nbit");

    private static final int MODULUS = 0xffff;

    private final List<FilterInfo> pipeline = new ArrayList<>();

    ChunkFilters(Header dataset) {
        for (ByteBuffer message : dataset.all(FilterPipelineMessage.MESSAGE_TYPE)) {
            pipeline.addAll(new FilterPipelineMessage(message, new BitSet()).getFilters());
        }
    }

    boolean isEmpty() {
        return pipeline.isEmpty();
    }

    /**
     * Decodes a chunk of so many bytes. A set bit in {@code skipped} marks a filter that the writer left out for it.
     */
    byte[] undo(byte[] stored, BitSet skipped, double size) {
        // Between two filters a chunk may be a little longer than at the end, by headers and checksums.
        int room = (int) Math.min(size + size / 16 + 1024, Integer.MAX_VALUE - 8);
        byte[] bytes = stored;
        for (int i = pipeline.size() - 1; i >= 0; i--) {
            bytes = skipped.get(i) ? bytes : undo(pipeline.get(i), bytes, room);
        }
        return bytes;
    }

    private static byte[] undo(FilterInfo filter, byte[] bytes, int room) {
        return switch (filter.getId()) {
            case DEFLATE -> decoded(Codec.deflate(), bytes, room);
            case LZF -> decoded(Codec.lzf(), bytes, room);
            case ZSTANDARD -> decoded(Codec.zstandard(), bytes, room);
            case SHUFFLE -> unshuffled(bytes, within(filter.getData()[0], room));
            case FLETCHER32 -> verified(bytes);
            case SCALE_OFFSET -> ScaleOffset.decode(bytes, filter.getData(), room);
            case BLOSC -> Blosc.decode(bytes, room);
            case LZ4 -> lz4(bytes, room);
            case BITSHUFFLE -> BitShuffle.decode(bytes, filter.getData(), room);
            default ->
                throw lacking(Guard.quote(UNNAMED.getOrDefault(
                                filter.getId(), filter.getName().replaceFirst(";.*", "")))
                        + " (number " + filter.getId() + ")");
        };
    }

    static InputException lacking(String filter) {
        return new InputException("It is stored with the HDF5 filter " + filter
                + ", which DualFlow lacks. Convert it with h5repack -f GZIP=1.");
    }

    /** Checks a size that a chunk declares. */
    static int within(long declared, int most) {
        if (declared < 1 || declared > most) {
            throw Guard.damaged("A chunk declares a size of " + declared + " bytes, where 1 to " + most + " can be");
        }
        return (int) declared;
    }

    private static byte[] decoded(Codec codec, byte[] bytes, int room) {
        byte[] out = new byte[room];
        return Arrays.copyOf(out, codec.decode(bytes, 0, bytes.length, out, 0, room));
    }

    private static byte[] unshuffled(byte[] bytes, int size) {
        byte[] out = new byte[bytes.length];
        Shuffle.undoBytes(bytes, bytes.length, size, out, 0);
        return out;
    }

    /** The size of the whole and of a block come first, and then each block after its compressed size. */
    private static byte[] lz4(byte[] bytes, int room) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        byte[] out = new byte[within(in.getLong(), room)];
        int block = Math.min(out.length, within(in.getInt(), Integer.MAX_VALUE));
        for (int at = 0; at < out.length; at += block) {
            Codec.lz4().fillOrCopy(in, in.getInt(), out, at, Math.min(block, out.length - at));
        }
        return out;
    }

    /** Checks and removes the Fletcher sum, which runs over big-endian 16-bit words. */
    private static byte[] verified(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        int low = 0;
        int high = 0;
        for (int i = 0; i < length; i += 2) {
            low = (low + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % MODULUS;
            high = (high + low) % MODULUS;
        }
        ByteBuffer sum = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (sum.getChar(length) % MODULUS != low || sum.getChar(length + 2) % MODULUS != high) {
            throw Guard.damaged("The checksum of a chunk is wrong");
        }
        return Arrays.copyOf(bytes, length);
    }
}
