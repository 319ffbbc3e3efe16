package io.dualflow.formats.write;

import io.dualflow.core.InputException;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A hidden file beside its target, which takes the target's place on commit and is removed otherwise. */
public final class PendingFile implements Closeable {
    private final Path target;
    private final Path temporary;

    public PendingFile(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException("Cannot write " + file + ": a folder or a device has that name. Choose another.");
        }
        // Writing through a link leaves the link in place.
        target = Files.exists(file) ? file.toRealPath() : file;
        // Files.createTempFile would make the result readable by its owner alone.
        temporary = Files.createFile(target.resolveSibling(
                ".dualflow-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp"));
    }

    /** Words a failure to write. */
    public static InputException failure(Path file, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "its folder does not exist. Create it, or choose another.";
        } else if (cause instanceof AccessDeniedException) {
            reason = "its folder is not writable. Change the permissions, or choose another.";
        } else {
            String detail = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
            reason = detail + ". If the disk is full, free some space; otherwise choose another folder.";
        }
        return new InputException("Cannot write " + file + ": " + reason, failure);
    }

    Path path() {
        return temporary;
    }

    public OutputStream open() throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(temporary), 1 << 16);
    }

    /** Puts the file in place. Whatever wrote to it must be closed. */
    public void commit() throws IOException {
        // Without this, a power cut could leave the new name on an empty file.
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(temporary);
    }
}
