package io.dualflow.formats;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** An open file of arrays. Those from {@link Formats#open} are thread-safe and throw only {@code InputException}. */
public interface ArrayFile extends Closeable {

    /** Lists the arrays of real numbers. A file's sole unnamed array has the name {@code ""}. */
    List<ArrayInfo> arrays();

    /** Reads a whole array. */
    NumericArray read(String name) throws IOException;

    /**
     * Reads the part of an array at one index of one axis; the result lacks that axis. This default reads the whole
     * array first, so override it for a format that holds large ones.
     */
    default DenseArray readSlice(String name, int axis, int index) throws IOException {
        return read(name).toDense().slice(axis, index);
    }

    /** Returns an {@link Axis} for each axis of an array's shape, or none if the file says nothing of them. */
    default List<Axis> axes(String name) {
        return List.of();
    }

    /** Returns a file that holds just this array, unnamed. */
    static ArrayFile of(NumericArray array) {
        return new SingleArray(array);
    }
}
