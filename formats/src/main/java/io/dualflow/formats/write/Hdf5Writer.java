package io.dualflow.formats.write;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.formats.array.Layout;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes one float64 dataset, {@code /data}. */
final class Hdf5Writer {

    private Hdf5Writer() {}

    static void write(Path file, DenseArray array) {
        Heap.require("Writing " + file, 2.0 * array.values().length * Double.BYTES);
        try (PendingFile pending = new PendingFile(file)) {
            try (WritableHdfFile hdf = HdfFile.write(pending.path())) {
                hdf.putDataset("data", nested(array.shape(), array.values(), 0));
            }
            pending.commit();
        } catch (IOException | HdfException e) {
            throw PendingFile.failure(file, e);
        }
    }

    /** jHDF takes a dataset's shape from nested Java arrays. */
    private static Object nested(int[] shape, double[] values, int from) {
        if (shape.length <= 1) {
            return shape.length == 0 ? values[from] : Arrays.copyOfRange(values, from, from + shape[0]);
        }
        int[] rest = Layout.without(shape, 0);
        int stride = (int) Layout.count(rest);
        Object[] parts = new Object[shape[0]];
        Arrays.setAll(parts, i -> nested(rest, values, from + i * stride));
        Object typed = Array.newInstance(parts[0].getClass(), parts.length);
        System.arraycopy(parts, 0, typed, 0, parts.length);
        return typed;
    }
}
