package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.Guard;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.filter.PipelineFilterWithData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Undoes the filters that a chunk went through. */
final class ChunkFilters {
    private static final int FLETCHER32 = 3;
    private static final int MODULUS = 0xffff;

    private ChunkFilters() {}

    /** Decodes a chunk. A set bit in {@code skipped} marks a filter that the writer left out for this chunk. */
    static byte[] undo(List<PipelineFilterWithData> pipeline, BitSet skipped, byte[] stored) {
        byte[] bytes = stored;
        for (int i = pipeline.size() - 1; i >= 0; i--) {
            PipelineFilterWithData step = pipeline.get(i);
            if (!skipped.get(i)) {
                bytes = step.getId() == FLETCHER32
                        ? verified(bytes)
                        : filter(step).decode(bytes, step.getFilterData());
            }
        }
        return bytes;
    }

    private static Filter filter(PipelineFilterWithData step) {
        return switch (step.getId()) {
            case 1 -> new DeflatePipelineFilter();
            case 2 -> new ByteShuffleFilter();
            case 32000 -> new LzfFilter();
            case 32004 -> new Lz4Filter();
            case 32008 -> new BitShuffleFilter();
            default ->
                throw new InputException(
                        "Its filter " + step.getName() + " cannot be read. Convert it with h5repack -f GZIP=1.");
        };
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
