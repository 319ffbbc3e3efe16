package io.dualflow.formats;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Seeded sweeps over what other projects write. Each array reads exactly, or is refused by name. */
class SweepTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> hdf5() throws Exception {
        return sweep("hdf5_sweep.py");
    }

    private Stream<DynamicTest> sweep(String script) throws Exception {
        Outside.python(script, folder);
        return Manifest.tests(folder);
    }
}
