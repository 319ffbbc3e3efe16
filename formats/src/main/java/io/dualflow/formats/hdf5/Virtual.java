package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.Guard;
import io.jhdf.GlobalHeap;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A virtual dataset: a list of mappings, each from a selection of a source dataset to a selection of this one. Only the
 * sources of the box that is asked for are opened. Where HDF5 gives the fill value for a missing source, this refuses.
 */
final class Virtual implements Boxes {
    private static final int DEEPEST = 8;

    private record Mapping(String file, String path, Selection from, Selection to) {}

    private record Source(int[] shape, Boxes values) {}

    private final Dataset dataset;
    private final int nesting;
    private final List<Mapping> mappings = new ArrayList<>();
    private final Map<List<String>, Source> sources = new HashMap<>();

    /** Taken from the source that was read last, so that asking opens no file. */
    private final int[] depths;

    /** Reads the mappings from the place in the global heap that {@code reference} gives. */
    Virtual(Dataset dataset, ByteBuffer reference, int nesting) {
        this.dataset = dataset;
        this.nesting = nesting;
        depths = new int[dataset.extent().length];
        if (nesting == DEEPEST) {
            throw new InputException("Virtual datasets refer to each other in a circle, or more than " + DEEPEST
                    + " deep. Open the source.");
        }
        Hdf5File file = dataset.node().file();
        long address = file.address(reference);
        if (address == Fields.NOWHERE) {
            return;
        }
        file.require(address, (double) file.length(file.read(address + 8, Long.BYTES)));
        ByteBuffer list = new GlobalHeap(file.storage(), address).getObjectData(reference.getInt());
        ChecksumUtils.validateChecksum(list.order(ByteOrder.LITTLE_ENDIAN));
        int version = list.rewind().get();
        if (version != 0) {
            throw new UnsupportedHdfException("A virtual dataset of version " + version);
        }
        for (long left = file.length(list); left > 0; left--) {
            mappings.add(new Mapping(
                    Fields.text(list).replace("%%", "%"),
                    Fields.text(list).replace("%%", "%"),
                    Selection.read(list),
                    Selection.read(list).in(dataset.extent())));
        }
    }

    @Override
    public int depth(int axis) {
        return Math.max(1, depths[axis]);
    }

    @Override
    public double[] read(int[] corner, int[] part) {
        double[] values = dataset.blank(part);
        for (Mapping mapping : mappings) {
            Overlap overlap = new Overlap(mapping.to, corner, part);
            if (!overlap.isEmpty()) {
                try {
                    Source source = source(mapping);
                    overlap.copy(mapping.from.in(source.shape), source.values, values, depths);
                } catch (IOException | RuntimeException e) {
                    throw new InputException(
                            "It takes values from " + (mapping.file.equals(".") ? "" : mapping.file) + "#"
                                    + mapping.path + ". " + Guard.explain(Hdf5Tree.reworded(e)),
                            e);
                }
            }
        }
        return values;
    }

    private Source source(Mapping mapping) throws IOException {
        List<String> key = List.of(mapping.file, mapping.path);
        Source source = sources.get(key);
        if (source == null) {
            Dataset found =
                    new Dataset(dataset.node().file().other(mapping.file).root().find(mapping.path));
            source = new Source(found.extent(), found.boxes(nesting + 1));
            sources.put(key, source);
        }
        return source;
    }
}
