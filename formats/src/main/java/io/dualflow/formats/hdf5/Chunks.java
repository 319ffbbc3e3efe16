package io.dualflow.formats.hdf5;

import io.dualflow.core.Heap;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Slabs;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads part of a chunked dataset. jHDF supplies the decompressors. Its own slicing is not used, because
 * it maps every chunk into memory whole, and ignores fill values, skipped filters and checksums.
 */
final class Chunks implements Slabs {
    private final ChunkedDatasetBase dataset;
    private final int[] shape;
    private final int[] chunkShape;
    private final ElementType type;
    private @Nullable ChunkIndex index;

    Chunks(ChunkedDatasetBase dataset) {
        this.dataset = dataset;
        shape = Datasets.shape(dataset);
        chunkShape = dataset.getChunkDimensions();
        type = Datasets.type(dataset);
        if (shape.length == 0
                || chunkShape.length != shape.length
                || Arrays.stream(chunkShape).anyMatch(length -> length < 1)) {
            throw Guard.damaged("Its chunks are " + NumericArray.describe(chunkShape));
        }
    }

    @Override
    public int depth(int axis) {
        return dataset.getFilters().isEmpty() ? 1 : chunkShape[axis];
    }

    @Override
    public double[] read(int axis, int from, int count) throws IOException {
        int[] part = Layout.with(shape, axis, count);
        double[] values = Datasets.blank(dataset, part);
        if (index == null) {
            index = ChunkIndex.of(dataset);
        }
        int rank = shape.length;
        int[] corner = Layout.with(new int[rank], axis, from);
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
        ByteSource bytes = bytes(chunk);
        ByteOrder order = Datasets.order(dataset);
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

    private ByteSource bytes(Chunk chunk) throws IOException {
        ByteSource file = Datasets.bytes(dataset);
        double size = Layout.count(chunkShape) * type.bytes();
        boolean plain = dataset.getFilters().isEmpty();
        // Where rows are long, reading only those that are wanted beats one read of the whole chunk.
        if (plain && chunkShape[shape.length - 1] >= 128) {
            return (position, length) -> file.read(chunk.getAddress() + position, length);
        }
        Heap.require("A chunk of " + NumericArray.describe(chunkShape), 3 * size);
        byte[] stored = file.read(chunk.getAddress(), plain ? (int) size : chunk.getSize())
                .array();
        byte[] decoded = ChunkFilters.undo(dataset.getFilters(), chunk.getFilterMask(), stored);
        if (decoded.length != size) {
            throw Guard.damaged(
                    "A chunk of " + NumericArray.describe(chunkShape) + " has " + decoded.length + " bytes");
        }
        return (position, length) ->
                ByteBuffer.wrap(decoded, (int) position, length).slice();
    }
}
