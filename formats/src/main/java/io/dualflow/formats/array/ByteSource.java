package io.dualflow.formats.array;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Bytes that can be read from any position. */
@FunctionalInterface
public interface ByteSource {

    /** Returns exactly so many bytes, in a buffer that has an array. */
    ByteBuffer read(long position, int length) throws IOException;
}
