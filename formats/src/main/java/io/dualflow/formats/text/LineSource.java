package io.dualflow.formats.text;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the lines of a table, from a text file or a sheet. */
interface LineSource extends Closeable {

    /** Returns the next line, or null after the last. */
    @Nullable
    String next() throws IOException;

    /** Returns the number of the last line that was read, counting from 1. */
    long number();
}
