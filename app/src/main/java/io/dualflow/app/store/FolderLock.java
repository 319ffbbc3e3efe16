package io.dualflow.app.store;

import io.dualflow.core.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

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

    static FolderLock take(Path folder) throws IOException {
        Path real = folder.toRealPath();
        if (HELD.add(real)) {
            FileChannel channel = null;
            boolean locked = false;
            try {
                channel = FileChannel.open(real.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = channel.tryLock() != null;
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
