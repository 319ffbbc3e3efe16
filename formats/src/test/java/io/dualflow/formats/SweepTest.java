package io.dualflow.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Seeded sweeps over what other projects write. Each array reads exactly, or is refused by name. */
class SweepTest {
    @TempDir
    Path folder;

    /** Surefire does not report a factory that is skipped, but it does report a class. */
    @BeforeAll
    static void requirePython() {
        Outside.python();
    }

    @TestFactory
    List<DynamicContainer> generatedFiles() throws Exception {
        List<DynamicContainer> sweeps = new ArrayList<>();
        for (String kind : List.of("hdf5", "image", "fits", "sheet")) {
            Path own = Files.createDirectory(folder.resolve(kind));
            Outside.python(kind + "_sweep.py", own);
            sweeps.add(DynamicContainer.dynamicContainer(kind, Manifest.tests(own)));
        }
        return sweeps;
    }

    @TestFactory
    Stream<DynamicTest> measuredFiles() throws Exception {
        Outside.python("measured.py", folder, Outside.data().toAbsolutePath().toString());
        return Manifest.tests(folder);
    }
}
