package io.dualflow.formats.hdf5;

import static io.dualflow.formats.hdf5.Fields.NOWHERE;

import io.dualflow.formats.array.Layout;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The implicit, fixed-array and extensible-array chunk indexes of HDF5 1.10, which detectors write. jHDF misplaces
 * their chunks when a dataset can grow along a later axis, and loses or rejects them when some were never written.
 */
final class ArrayIndex implements ChunkIndex {
    private static final int IMPLICIT = 2;
    private static final int FIXED = 3;
    private static final int EXTENSIBLE = 4;

    /** Every structure starts with a signature, a version and a client, and ends with a checksum. */
    private static final int PREFIX = 6;

    private static final int CHECKSUM = 4;
    private static final int MOST_KEPT_BLOCKS = 256;

    private final Hdf5File file;
    private final int kind;
    private final long address;
    private final int offsetBytes;
    private final int lengthBytes;
    private final int[] chunkShape;
    private final long chunkBytes;
    private final long[] strides;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    ArrayIndex(Dataset dataset, int[] chunkShape, int kind, long address) {
        this.kind = kind;
        this.address = address;
        this.chunkShape = chunkShape;
        file = dataset.node().file();
        offsetBytes = file.storage().getSizeOfOffsets();
        lengthBytes = file.storage().getSizeOfLengths();
        chunkBytes = Layout.product(chunkShape, 0, chunkShape.length)
                * dataset.type().bytes();
        // Chunks are numbered row by row over the largest shape the dataset may take, with an unlimited axis first.
        long[] largest = dataset.largest();
        strides = new long[chunkShape.length];
        long stride = 1;
        for (int axis = strides.length - 1; axis >= 0; axis--) {
            if (largest[axis] >= 0) {
                strides[axis] = stride;
                stride *= (largest[axis] + chunkShape[axis] - 1) / chunkShape[axis];
            }
        }
        for (int axis = 0; axis < strides.length; axis++) {
            strides[axis] = largest[axis] < 0 ? stride : strides[axis];
        }
    }

    static boolean covers(int kind) {
        return kind == IMPLICIT || kind == FIXED || kind == EXTENSIBLE;
    }

    @Override
    public @Nullable Chunk find(long[] origin) throws IOException {
        long number = 0;
        for (int axis = 0; axis < strides.length; axis++) {
            number += origin[axis] / chunkShape[axis] * strides[axis];
        }
        if (kind == IMPLICIT) {
            return new ChunkImpl(address + number * chunkBytes, Math.toIntExact(chunkBytes), origin);
        }
        ByteBuffer entry = kind == FIXED ? fixed(number) : extensible(number);
        long start = entry == null ? NOWHERE : address(entry, 0);
        if (entry == null || start == NOWHERE) {
            return null;
        }
        if (entry.limit() == offsetBytes) {
            return new ChunkImpl(start, Math.toIntExact(chunkBytes), origin);
        }
        int maskAt = entry.limit() - Integer.BYTES;
        int size = Math.toIntExact(unsigned(entry, offsetBytes, maskAt - offsetBytes));
        return new ChunkImpl(start, size, origin, BitSet.valueOf(entry.slice(maskAt, Integer.BYTES)));
    }

    private @Nullable ByteBuffer fixed(long number) throws IOException {
        ByteBuffer header = block(address, PREFIX + 2L + lengthBytes + offsetBytes);
        int size = header.get(PREFIX) & 0xff;
        long perPage = 1L << header.get(PREFIX + 1);
        long count = unsigned(header, PREFIX + 2, lengthBytes);
        long data = address(header, PREFIX + 2 + lengthBytes);
        int start = PREFIX + offsetBytes;
        if (data == NOWHERE) {
            return null;
        }
        if (count <= perPage) {
            return block(data, start + count * size).slice(start + (int) number * size, size);
        }
        long head = start + ((count + perPage - 1) / perPage + 7) / 8;
        return isSet(block(data, head), start, number / perPage)
                ? paged(data + head + CHECKSUM, number, count, perPage, size)
                : null;
    }

    private @Nullable ByteBuffer extensible(long number) throws IOException {
        ByteBuffer header = block(address, PREFIX + 6 + 6L * lengthBytes + offsetBytes);
        int size = header.get(PREFIX) & 0xff;
        int bits = header.get(PREFIX + 1) & 0xff;
        int inline = header.get(PREFIX + 2) & 0xff;
        int smallest = header.get(PREFIX + 3) & 0xff;
        int fewestPointers = header.get(PREFIX + 4) & 0xff;
        long perPage = 1L << header.get(PREFIX + 5);
        long rootAddress = address(header, PREFIX + 6 + 6 * lengthBytes);
        if (rootAddress == NOWHERE) {
            return null;
        }
        // The root holds the first entries, then the data blocks of the first tiers, then a block for each later tier.
        int directTiers = 2 * log2(fewestPointers);
        int directBlocks = 2 * (fewestPointers - 1);
        int pointersAt = PREFIX + offsetBytes + inline * size;
        int tiers = 1 + bits - log2(smallest);
        ByteBuffer root = block(rootAddress, pointersAt + (long) (directBlocks + tiers - directTiers) * offsetBytes);
        if (number < inline) {
            return root.slice(PREFIX + offsetBytes + (int) number * size, size);
        }
        // Each tier holds twice as many entries as the one before, by doubling its blocks' size and number in turn.
        int tier = log2((number - inline) / smallest + 1);
        long inTier = number - inline - ((1L << tier) - 1) * smallest;
        long perBlock = (long) smallest << ((tier + 1) / 2);
        long which = inTier / perBlock;
        long inBlock = inTier % perBlock;
        long pages = perBlock > perPage ? perBlock / perPage : 0;
        int start = PREFIX + offsetBytes + (bits + 7) / 8;
        long data;
        if (tier < directTiers) {
            int before = (1 << (tier / 2)) + (1 << ((tier + 1) / 2)) - 2;
            data = address(root, pointersAt + (before + which) * offsetBytes);
        } else {
            long tierAddress = address(root, pointersAt + (long) (directBlocks + tier - directTiers) * offsetBytes);
            if (tierAddress == NOWHERE) {
                return null;
            }
            long count = 1L << (tier / 2);
            long listAt = start + count * ((pages + 7) / 8);
            ByteBuffer list = block(tierAddress, listAt + count * offsetBytes);
            boolean written = pages == 0 || isSet(list, start, which * pages + inBlock / perPage);
            data = written ? address(list, listAt + which * offsetBytes) : NOWHERE;
        }
        if (data == NOWHERE) {
            return null;
        }
        return pages == 0
                ? block(data, start + perBlock * size).slice(start + (int) inBlock * size, size)
                : paged(data + start + CHECKSUM, inBlock, perBlock, perPage, size);
    }

    private ByteBuffer paged(long firstPage, long number, long count, long perPage, int size) throws IOException {
        long page = number / perPage;
        return block(firstPage + page * (perPage * size + CHECKSUM), Math.min(perPage, count - page * perPage) * size)
                .slice((int) (number % perPage) * size, size);
    }

    /** Reads so many bytes, and verifies the checksum that follows them. */
    private ByteBuffer block(long at, long length) throws IOException {
        ByteBuffer block = blocks.get(at);
        if (block == null) {
            block = file.read(at, Math.toIntExact(length + CHECKSUM));
            ChecksumUtils.validateChecksum(block);
            if (blocks.size() == MOST_KEPT_BLOCKS) {
                blocks.clear();
            }
            blocks.put(at, block);
        }
        return block;
    }

    private long address(ByteBuffer block, long at) {
        return file.address(block.slice(Math.toIntExact(at), offsetBytes));
    }

    private static long unsigned(ByteBuffer block, int at, int bytes) {
        return Fields.unsigned(block.slice(at, bytes), bytes);
    }

    private static boolean isSet(ByteBuffer block, int bitmapAt, long bit) {
        return (block.get(bitmapAt + (int) (bit / 8)) & (0x80 >> (bit % 8))) != 0;
    }

    private static int log2(long value) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
}
