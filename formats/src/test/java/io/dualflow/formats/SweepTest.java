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

    @TestFactory
    Stream<DynamicTest> images() throws Exception {
        return sweep("image_sweep.py");
    }

    @TestFactory
    Stream<DynamicTest> fits() throws Exception {
        return sweep("fits_sweep.py");
    }

    @TestFactory
    Stream<DynamicTest> sheets() throws Exception {
        return sweep("sheet_sweep.py");
    }

    @TestFactory
    Stream<DynamicTest> measuredFiles() throws Exception {
        return sweep("measured.py", Outside.data().toAbsolutePath().toString());
    }

    private Stream<DynamicTest> sweep(String script, String... arguments) throws Exception {
        Outside.python(script, folder, arguments);
        return Manifest.tests(folder);
    }
}
