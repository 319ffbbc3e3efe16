package io.dualflow.formats;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads one file format. {@link java.util.ServiceLoader} finds implementations, which are shared between threads.
 *
 * <p>Every reader is loaded and may be asked about every file, so keep heavy libraries behind {@link #open}.
 */
public interface ArrayReader {

    /** Returns the format's short name, which no other reader may have. */
    String name();

    /**
     * Tells whether the file is in this format. Judge by content where the format allows it.
     *
     * @param file a regular file or a folder
     * @param head the first 4096 bytes; fewer for a shorter file, and none for a folder
     */
    boolean recognizes(Path file, byte[] head);

    /**
     * Opens a file that {@link #recognizes} accepted. Refuse a bad one with an {@code InputException} that gives the
     * cause and the way out; {@link Formats} puts the file's name before it.
     */
    ArrayFile open(Path file, ReadOptions options) throws IOException;
}
