package io.dualflow.formats;

import io.dualflow.core.DenseArray;
import java.io.Closeable;

/** Writes an array a slice at a time, for one thread. Failures are thrown as {@code InputException}. */
public interface StackWriter extends Closeable {

    /** Adds the next slice, whose shape is the stack's without its first axis. */
    void append(DenseArray slice);

    /** Makes the file appear. Every slice must have been appended. */
    void commit();

    /** Discards what was written, unless it was committed. */
    @Override
    void close();
}
