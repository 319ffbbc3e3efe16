package io.dualflow.formats;

import io.dualflow.formats.write.PendingFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Writes a file whole or not at all: a reader, or a crash, sees the old content or the new. */
public final class AtomicFile {

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes to a buffered stream, which it may close. */
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /**
     * Creates or replaces a file in a folder that exists.
     *
     * @throws io.dualflow.core.InputException if the disk is full or the folder cannot be written to
     */
    public static void write(Path file, Content content) {
        try (PendingFile pending = new PendingFile(file)) {
            try (OutputStream out = pending.open()) {
                content.writeTo(out);
            }
            pending.commit();
        } catch (IOException e) {
            throw PendingFile.failure(file, e);
        } catch (UncheckedIOException e) {
            throw PendingFile.failure(file, e);
        }
    }
}
