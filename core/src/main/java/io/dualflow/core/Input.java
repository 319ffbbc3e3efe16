package io.dualflow.core;

import io.dualflow.core.internal.data.InMemory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The arrays that a modality works on: the measured one, and any named parts that come with it. They may be in memory
 * or behind a file, so ask for slices of what can be large. An input is safe to share between threads, and its arrays
 * are never written to.
 */
public interface Input {
    /** How a front end reads a file for a modality. */
    enum Form {
        /** Any array. A folder of images reads as a stack, and also offers them as {@link #members}. */
        ARRAY,
        /** {@code [row, column]}, with the header as {@link #labels}; or a stack of images, one for each row. */
        TABLE,
        /**
         * {@code [view, slice, bin]}, with the parts {@code flats} and {@code darks}, as {@code [frame, slice, bin]},
         * and {@code angles}, if the file has them. Angles that were converted from other units have the label
         * {@code degrees}. What it knows of the scanner comes as parts of one number, such as {@code source-origin}.
         */
        SCAN
    }

    /** Returns what messages call it. */
    String name();

    /** Returns the length of each axis. */
    int[] shape();

    /** Returns the whole array. */
    DenseArray read();

    /** Returns the values at one index of one axis. */
    default DenseArray slice(int axis, int index) {
        return read().slice(axis, index);
    }

    /** Returns a name for each index of the last axis, or none: a table's header, or the channels of a color image. */
    default List<String> labels() {
        return List.of();
    }

    /** Returns the name and spacing of each axis, or none if they are not known. */
    default List<Axis> axes() {
        return List.of();
    }

    /** Returns an array that comes with this one. */
    default Optional<Input> part(String name) {
        return Optional.empty();
    }

    /** Returns the inputs that this one gathers, which may differ in shape; none if it is a single array. */
    default List<Input> members() {
        return List.of();
    }

    /** Returns the input of one array. */
    static Input of(DenseArray values) {
        return of(values, Map.of());
    }

    /** Returns the input of an array with parts, such as a scan's {@code flats}. */
    static Input of(DenseArray values, Map<String, DenseArray> parts) {
        return new InMemory("The input", values, List.of(), Map.copyOf(parts));
    }

    /** Returns a table of these columns, with a label for each or for none. */
    static Input columns(List<String> labels, double[]... columns) {
        int rows = columns.length == 0 ? 0 : columns[0].length;
        if (Arrays.stream(columns).anyMatch(column -> column.length != rows)
                || (!labels.isEmpty() && labels.size() != columns.length)) {
            throw new InputException("A table needs columns of one length, and a label for each or for none, but there"
                    + " are " + labels.size() + " labels for columns of "
                    + Arrays.stream(columns).map(column -> column.length).toList() + " values.");
        }
        double[] all = Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
        DenseArray table = new DenseArray(new int[] {columns.length, rows}, all).transposed();
        return new InMemory("The table", table, List.copyOf(labels), Map.of());
    }
}
