package io.dualflow.formats.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells where a dataset's chunks are. */
@FunctionalInterface
interface ChunkIndex {

    /** Returns the chunk whose first element has these indices, or null if it was never written. */
    @Nullable
    Chunk find(long[] origin) throws IOException;

    static ChunkIndex of(ChunkedDatasetBase dataset) throws IOException {
        if (dataset.getHeader().getMessageOfType(DataLayoutMessage.class)
                instanceof ChunkedDataLayoutMessageV4 layout) {
            if (layout.getAddress() == ArrayIndex.NOWHERE) {
                return origin -> null;
            }
            if (ArrayIndex.covers(layout.getIndexingType())) {
                return new ArrayIndex(dataset, layout.getIndexingType(), layout.getAddress());
            }
        }
        Map<ChunkOffset, Chunk> chunks = listed(dataset);
        return origin -> chunks.get(new ChunkOffset(origin));
    }

    /** jHDF shows its index only to subclasses. */
    private static Map<ChunkOffset, Chunk> listed(ChunkedDatasetBase dataset) {
        HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
        if (dataset instanceof ChunkedDatasetV3) {
            return new ChunkedDatasetV3(
                    storage, dataset.getAddress(), dataset.getName(), dataset.getParent(), dataset.getHeader()) {
                Map<ChunkOffset, Chunk> index() {
                    return getChunkLookup();
                }
            }.index();
        }
        return new ChunkedDatasetV4(
                storage, dataset.getAddress(), dataset.getName(), dataset.getParent(), dataset.getHeader()) {
            Map<ChunkOffset, Chunk> index() {
                return getChunkLookup();
            }
        }.index();
    }
}
