package io.dualflow.formats.hdf5;

import io.dualflow.formats.array.Layout;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells where a dataset's chunks are. */
@FunctionalInterface
interface ChunkIndex {

    /** Returns the chunk whose first element has these indices, or null if it was never written. */
    @Nullable
    Chunk find(long[] origin) throws IOException;

    static int[] chunkShape(DataLayoutMessage layout) {
        if (layout instanceof ChunkedDataLayoutMessageV4 modern) {
            // The last is the size of an element.
            return Layout.without(modern.getChunkDimensions(), modern.getChunkDimensions().length - 1);
        }
        return ((ChunkedDataLayoutMessage) layout).getChunkDimensions();
    }

    static ChunkIndex of(Dataset dataset, DataLayoutMessage layout) {
        HdfBackingStorage storage = dataset.node().file().storage();
        int[] chunkShape = chunkShape(layout);
        if (!(layout instanceof ChunkedDataLayoutMessageV4 modern)) {
            long address = ((ChunkedDataLayoutMessage) layout).getBTreeAddress();
            return address == Fields.NOWHERE
                    ? origin -> null
                    : listed(BTreeV1.createDataBTree(storage, address, chunkShape.length)
                            .getChunks());
        }
        if (modern.getAddress() == Fields.NOWHERE) {
            return origin -> null;
        }
        if (ArrayIndex.covers(modern.getIndexingType())) {
            return new ArrayIndex(dataset, chunkShape, modern.getIndexingType(), modern.getAddress());
        }
        DatasetInfo info = new DatasetInfo(
                (int) (Layout.count(chunkShape) * dataset.type().bytes()),
                Arrays.stream(dataset.shape()).asLongStream().toArray(),
                chunkShape);
        return listed(
                modern.getIndexingType() == ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX
                        ? new SingleChunkIndex(modern, info).getAllChunks()
                        : new BTreeIndex(storage, modern.getAddress(), info).getAllChunks());
    }

    private static ChunkIndex listed(Collection<Chunk> all) {
        Map<ChunkOffset, Chunk> chunks = new HashMap<>();
        all.forEach(chunk -> chunks.put(new ChunkOffset(chunk.getChunkOffset()), chunk));
        return origin -> chunks.get(new ChunkOffset(origin));
    }
}
