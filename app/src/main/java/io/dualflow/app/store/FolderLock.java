package io.dualflow.app.store;

import io.dualflow.core.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps a second process from writing to a folder. The system drops the lock when its holder dies. */
final class FolderLock implements AutoCloseable {
    /** Closing any channel to a file drops this process's lock on it, so a second try must not even open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel channel;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    /** Asks the system for a lock, and returns null if another process has it. */
    @FunctionalInterface
    interface Locker {
        @Nullable
        FileLock tryLock(FileChannel channel) throws IOException;
    }

    static FolderLock take(Path folder) throws IOException {
        return take(folder, FileChannel::tryLock);
    }

    static FolderLock take(Path folder, Locker locker) throws IOException {
        Path real = folder.toRealPath();
        if (HELD.add(real)) {
            FileChannel channel = null;
            boolean locked = false;
            try {
                channel = FileChannel.open(real.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = isFree(folder, channel, locker);
                if (locked) {
                    return new FolderLock(real, channel);
                }
            } finally {
                if (!locked) {
                    if (channel != null) {
                        channel.close();
                    }
                    HELD.remove(real);
                }
            }
        }
        throw new InputException(
                "Another DualFlow process is writing to " + folder + ". Wait for it, or choose another --out.");
    }

    /**
     * Lustre, NFS and SMB are often mounted without locks. There the request fails, and the results are still wanted.
     */
    private static boolean isFree(Path folder, FileChannel channel, Locker locker) {
        try {
            return locker.tryLock(channel) != null;
        } catch (IOException | UnsupportedOperationException e) {
            LoggerFactory.getLogger(FolderLock.class)
                    .warn(
                            "{} cannot be locked ({}). Make sure that no other DualFlow process writes to it.",
                            folder,
                            e.getMessage());
            return true;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(folder);
        }
    }
}
