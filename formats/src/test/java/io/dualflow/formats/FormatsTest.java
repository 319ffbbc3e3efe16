package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.assertRefused;
import static io.dualflow.formats.Checks.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.dualflow.core.DenseArray;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    @TempDir
    Path folder;

    /** Reads the length of a file that begins with its name. */
    private record OutsideReader(String name) implements ArrayReader {
        @Override
        public boolean recognizes(Path file, byte[] head) {
            return new String(head, StandardCharsets.UTF_8).startsWith(name);
        }

        @Override
        public ArrayFile open(Path file, ReadOptions options) throws IOException {
            return ArrayFile.of(DenseArray.of(Files.size(file)));
        }
    }

    private static List<ArrayReader> builtIn() {
        return ServiceLoader.load(ArrayReader.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    @Test
    void anOutsideReaderComesBeforeTextTables() throws IOException {
        Path file = Files.writeString(folder.resolve("y.txt"), "own\n7\n");
        List<ArrayReader> readers = new ArrayList<>(builtIn());
        readers.add(new OutsideReader("own"));
        assertHolds(new int[] {1}, new double[] {7}, FORMATS.read(at(file)));
        assertHolds(new int[] {1}, new double[] {6}, Formats.of(readers).read(at(file)));
        readers.add(new OutsideReader("npy"));
        assertRefused(() -> Formats.of(readers), "Two readers are named npy");
    }

    @Test
    void theModulePathAndTheClassPathHaveTheSameReaders() throws Exception {
        Path classes = Path.of(Formats.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        ModuleDescriptor module =
                ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(classes.resolve("module-info.class"))));
        assertEquals(
                module.provides().iterator().next().providers(),
                builtIn().stream().map(reader -> reader.getClass().getName()).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "tif", "fits", "h5", "mat", "mtx"})
    void contentCountsForMoreThanTheExtension(String format) throws IOException {
        DenseArray array = new DenseArray(new int[] {1, 2}, new double[] {1, 2});
        Formats.write(folder.resolve("y." + format), array);
        Table table = FORMATS.table(at(Files.move(folder.resolve("y." + format), folder.resolve("y.csv"))));
        assertHolds(array.shape(), array.values(), table.values());
        assertEquals(List.of(), table.names());
    }

    @Test
    void locationsRoundTrip() throws IOException {
        Path odd = Files.createFile(folder.resolve("run #2.csv"));
        Map<String, ArrayLocation> cases = Map.of(
                "run #2.csv",
                at(odd),
                "run #2.csv#echo #1",
                new ArrayLocation(odd, "echo #1"),
                "new.h5#/a/b",
                new ArrayLocation(folder.resolve("new.h5"), "/a/b"),
                "new #3.npy#",
                at(folder.resolve("new #3.npy")));
        cases.forEach((text, location) -> {
            assertEquals(location, ArrayLocation.parse(text, folder));
            assertEquals(location, ArrayLocation.parse(location.toString(), Path.of("")));
        });
    }

    @Test
    void aWrongPathIsExplained() {
        assertRefused(() -> FORMATS.open(folder.resolve("y.npy")), "y.npy", "no such file");
        assertRefused(() -> FORMATS.open(folder), "folder without");
        assumeFalse(File.separatorChar == '\\');
        assertRefused(() -> ArrayLocation.parse("C:\\data\\y.csv", folder), "Windows path");
        assertRefused(() -> ArrayLocation.parse("data\\y.csv", folder), "forward slashes");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");
        assertRefused(
                () -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }),
                file.toString(),
                "No space left");
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"result.json"}, folder.toFile().list());
        assertRefused(() -> Formats.write(folder.resolve("no/y.npy"), DenseArray.of(1)), "folder does not exist");
        assertRefused(() -> Formats.write(folder.resolve("y.xlsx"), DenseArray.of(1)), ".npy");
    }

    @Test
    void aWrittenFileHasOrdinaryPermissions() throws IOException {
        assumeFalse(File.separatorChar == '\\');
        AtomicFile.write(folder.resolve("ours"), out -> out.write(1));
        assertEquals(
                Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))),
                Files.getPosixFilePermissions(folder.resolve("ours")));
    }

    @Test
    void anUnfinishedStackNeverAppears() {
        Path file = folder.resolve("volume.tif");
        try (StackWriter writer = Formats.stack(file, new int[] {2, 3})) {
            writer.append(DenseArray.of(1, 2, 3));
            assertRefused(() -> writer.append(DenseArray.of(1, 2)), "does not fit");
            assertRefused(writer::commit, "1 of its 2 slices");
            assertFalse(Files.exists(file));
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }

    @Test
    void namesStayTextInASpreadsheet() throws IOException {
        Path file = folder.resolve("y.csv");
        Formats.write(file, new Table(List.of("=1+1", "@a,\"b\""), new DenseArray(new int[] {1, 2}, new double[] {
            -1, 0.5
        })));
        assertEquals("'=1+1,\"'@a,\"\"b\"\"\"\n-1.0,0.5\n", Files.readString(file));
    }
}
