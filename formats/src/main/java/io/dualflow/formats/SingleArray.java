package io.dualflow.formats;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.util.List;

/** A file that is one unnamed array in memory. */
final class SingleArray implements ArrayFile {
    private final Entry entry;

    SingleArray(NumericArray array) {
        entry = new Entry(new ArrayInfo("", array.shape(), "float64", array instanceof SparseArray), () -> array);
    }

    @Override
    public List<ArrayInfo> arrays() {
        return List.of(entry.info());
    }

    @Override
    public NumericArray read(String name) throws IOException {
        requireUnnamed(name);
        return entry.read();
    }

    @Override
    public DenseArray readSlice(String name, int axis, int index) throws IOException {
        requireUnnamed(name);
        return entry.slice(axis, index);
    }

    private static void requireUnnamed(String name) {
        if (!name.isEmpty()) {
            throw new InputException("It has no array named " + Guard.quote(name) + ".");
        }
    }

    @Override
    public void close() {}
}
