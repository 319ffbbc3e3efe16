package io.dualflow.app.store;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.dualflow.core.InputException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    @TempDir
    Path folder;

    @Test
    void aFileSystemWithoutLocksStillTakesOneWriterOfThisProcess() throws IOException {
        FolderLock.Locker lacking = channel -> {
            throw new IOException("No locks available");
        };
        FolderLock held = FolderLock.take(folder, lacking);
        assertThrows(InputException.class, () -> FolderLock.take(folder, lacking));
        held.close();
        FolderLock.take(folder, lacking).close();
    }

    @Test
    void aLockThatAnotherProcessHoldsIsRespected() {
        assertThrows(InputException.class, () -> FolderLock.take(folder, channel -> null));
    }
}
