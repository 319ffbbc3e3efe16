package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.dualflow.core.DenseArray;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Files;
import java.nio.file.Path;

/** The reference data, which are not part of the project. */
final class Shared {
    private Shared() {}

    /** Skips the test if no folder of data is named, and fails it if the file is not there. */
    static Path file(String name) {
        String folder = System.getProperty("dualflow.data", "");
        assumeFalse(folder.isBlank(), "This test needs the reference data: pass -Ddualflow.data=FOLDER.");
        Path file = Path.of(folder, name).toAbsolutePath();
        assertTrue(Files.exists(file), "The reference data lack " + file);
        return file;
    }

    static DenseArray array(String name) {
        return read(file(name));
    }

    static DenseArray read(Path file) {
        return Formats.load().read(new ArrayLocation(file, "")).toDense();
    }
}
