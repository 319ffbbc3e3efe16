package io.dualflow.formats.hdf5;

import io.dualflow.core.Heap;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.jhdf.dataset.chunked.Chunk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a box of a chunked dataset. jHDF's own slicing is not used, because it maps every chunk into memory whole, and
 * ignores fill values, skipped filters and checksums.
 */
final class Chunks implements Boxes {
    /** From so many elements in a row, reading only the rows that are wanted beats one read of the whole chunk. */
    private static final int LONG_ROW = 128;

    private static final int LARGE_CHUNK_BYTES = 1 << 24;

    private final Dataset dataset;
    private final int[] shape;
    private final int[] chunkShape;
    private final ElementType type;
    private final ByteSource file;
    private final Supplier<ChunkIndex> indexing;
    private final boolean plainEdges;
    private final ChunkFilters filters;
    private @Nullable ChunkIndex index;

    /** If {@code plainEdges}, the chunks that reach past the dataset's edge were stored without filters. */
    Chunks(Dataset dataset, int[] chunkShape, ByteSource file, Supplier<ChunkIndex> indexing, boolean plainEdges) {
        this.dataset = dataset;
        this.chunkShape = chunkShape;
        this.file = file;
        this.indexing = indexing;
        this.plainEdges = plainEdges;
        shape = dataset.extent();
        type = dataset.type();
        filters = new ChunkFilters(dataset.node().header());
        if (chunkShape.length != shape.length
                || (Layout.count(shape) > 0 && Arrays.stream(chunkShape).anyMatch(length -> length < 1))) {
            throw Guard.damaged("Its chunks are " + NumericArray.describe(chunkShape));
        }
    }

    @Override
    public int depth(int axis) {
        return filters.isEmpty() ? 1 : chunkShape[axis];
    }

    @Override
    public double[] read(int[] corner, int[] part) throws IOException {
        double[] values = dataset.blank(part);
        if (index == null) {
            index = indexing.get();
        }
        int rank = shape.length;
        int[] first = new int[rank];
        int[] end = new int[rank];
        for (int a = 0; a < rank; a++) {
            first[a] = corner[a] / chunkShape[a];
            end[a] = (corner[a] + part[a] - 1) / chunkShape[a] + 1;
        }
        int[] cell = first.clone();
        do {
            long[] origin = new long[rank];
            Arrays.setAll(origin, a -> (long) cell[a] * chunkShape[a]);
            Chunk chunk = index.find(origin);
            if (chunk != null) {
                copy(chunk, origin, corner, part, values);
            }
        } while (Layout.advance(cell, first, end, rank));
        return values;
    }

    /** Copies the overlap of a chunk that starts at {@code origin} and a part that starts at {@code corner}. */
    private void copy(Chunk chunk, long[] origin, int[] corner, int[] part, double[] values) throws IOException {
        int rank = shape.length;
        int[] low = new int[rank];
        int[] high = new int[rank];
        for (int a = 0; a < rank; a++) {
            low[a] = (int) Math.max(corner[a], origin[a]);
            high[a] = (int) Math.min(corner[a] + part[a], origin[a] + chunkShape[a]);
        }
        ByteSource bytes = bytes(chunk, origin);
        ByteOrder order = dataset.order();
        int run = high[rank - 1] - low[rank - 1];
        int[] at = low.clone();
        do {
            long source = 0;
            int target = 0;
            for (int a = 0; a < rank; a++) {
                source = source * chunkShape[a] + at[a] - origin[a];
                target = target * part[a] + at[a] - corner[a];
            }
            type.decode(bytes.read(source * type.bytes(), run * type.bytes()).order(order), 0, values, target, run);
        } while (Layout.advance(at, low, high, rank - 1));
    }

    private ByteSource bytes(Chunk chunk, long[] origin) throws IOException {
        double size = Layout.count(chunkShape) * type.bytes();
        boolean plain = filters.isEmpty()
                || (plainEdges && IntStream.range(0, shape.length).anyMatch(a -> origin[a] + chunkShape[a] > shape[a]));
        if (plain && (chunkShape[shape.length - 1] >= LONG_ROW || size > LARGE_CHUNK_BYTES)) {
            return (position, length) -> file.read(chunk.getAddress() + position, length);
        }
        if (plain) {
            ByteBuffer whole = file.read(chunk.getAddress(), (int) size);
            return (position, length) -> whole.slice((int) position, length);
        }
        Heap.require("A chunk of " + NumericArray.describe(chunkShape), 3 * size);
        byte[] decoded =
                filters.undo(file.read(chunk.getAddress(), chunk.getSize()).array(), chunk.getFilterMask(), size);
        if (decoded.length != size) {
            throw Guard.damaged(
                    "A chunk of " + NumericArray.describe(chunkShape) + " has " + decoded.length + " bytes");
        }
        return (position, length) ->
                ByteBuffer.wrap(decoded, (int) position, length).slice();
    }
}
