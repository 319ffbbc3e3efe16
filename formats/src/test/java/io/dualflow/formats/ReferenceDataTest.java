package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.assertRefused;
import static io.dualflow.formats.Checks.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceDataTest {

    @TestFactory
    Stream<DynamicTest> otherProjectsFilesGiveTheRecordedSums() throws IOException {
        Path folder = Outside.data().resolve("formats");
        return Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(row -> dynamicTest(row[0] + "#" + row[1], () -> {
                    DenseArray array = FORMATS.read(new ArrayLocation(folder.resolve(row[0]), row[1]))
                            .toDense();
                    double[] values = array.values();
                    assertEquals(row[2], NumericArray.describe(array.shape()).replace(" ", ""));
                    assertClose(row[3], Arrays.stream(values).sum());
                    assertClose(
                            row[4],
                            IntStream.range(0, values.length)
                                    .mapToDouble(i -> (i + 1) * values[i])
                                    .sum());
                }));
    }

    private static void assertClose(String expected, double actual) {
        assertEquals(Double.parseDouble(expected), actual, 1e-12 * (1 + Math.abs(actual)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mat_scipy/testcomplex_7.4_GLNX86.mat",
                "mtx/matrix_coordinate_complex_general.mtx",
                "npy_libnpy/complex128.npy",
                "mat_matjl/v7_sparse.mat#sparse_complex",
                "mat_matjl/v7.3_sparse.mat#sparse_complex"
            })
    void complexNumbersAreRefused(String name) {
        ArrayLocation location = ArrayLocation.parse(name, Outside.data().resolve("formats"));
        assertRefused(() -> FORMATS.read(location), location.file().toString(), "holds complex numbers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"decay", "ct", "deblur", "matrix", "tables", "astronomy", "microscopy"})
    void everyMeasuredFileOpens(String folder) throws IOException {
        List<Path> files = list(folder);
        assertFalse(files.isEmpty());
        for (Path path : files) {
            try (ArrayFile file = FORMATS.open(path)) {
                assertFalse(file.arrays().isEmpty());
                for (ArrayInfo info : file.arrays()) {
                    assertArrayEquals(info.shape(), file.read(info.name()).shape());
                }
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> everyFaultyFileGivesItsRightArray() throws IOException {
        List<Path> files = list("faults/files");
        List<Path> answers = files.stream()
                .filter(file -> file.toString().endsWith(".right.npy"))
                .toList();
        assertFalse(answers.isEmpty());
        return answers.stream()
                .map(answer -> dynamicTest(answer.getFileName().toString(), () -> {
                    String stem = answer.toString().replace("right.npy", "");
                    Path input = files.stream()
                            .filter(file -> file.toString().startsWith(stem) && !file.equals(answer))
                            .findFirst()
                            .orElseThrow();
                    Manifest.compare(
                            FORMATS.read(at(answer)).toDense(),
                            new ArrayLocation(input, stem.endsWith("relative_link.") ? "/entry/data" : ""));
                }));
    }

    @TestFactory
    Stream<DynamicTest> everyFaultyScanIsThePlainOne() throws IOException {
        return list("faults/scans").stream()
                .map(file -> dynamicTest(file.getFileName().toString(), () -> {
                    try (Scan plain = FORMATS.scan(at(file.resolveSibling("plain.h5")));
                            Scan scan = FORMATS.scan(at(file))) {
                        assertEquals(1, scan.slices());
                        assertHolds(new int[] {30, 32}, plain.sinogram(0).values(), scan.sinogram(0));
                        assertHolds(
                                new int[] {1, 32},
                                plain.flats(0).orElseThrow().values(),
                                scan.flats(0).orElseThrow());
                        assertHolds(
                                new int[] {1, 32},
                                plain.darks(0).orElseThrow().values(),
                                scan.darks(0).orElseThrow());
                        assertArrayEquals(
                                plain.angles().orElseThrow(), scan.angles().orElseThrow(), 1e-12);
                        assertEquals(file.toString().endsWith("radians.h5"), scan.convertsAngles());
                    }
                }));
    }

    @Test
    void aSliceOfAVirtualDatasetNeedsOnlyItsOwnSource(@TempDir Path folder) throws IOException {
        Path files = Outside.data().resolve("faults/files");
        for (String name : List.of("virtual.h5", "virtual_part1.h5")) {
            Files.copy(files.resolve(name), folder.resolve(name));
        }
        DenseArray right = FORMATS.read(at(files.resolve("virtual.right.npy"))).toDense();
        try (ArrayFile file = FORMATS.open(folder.resolve("virtual.h5"))) {
            for (int frame : new int[] {2, 1}) {
                assertArrayEquals(
                        Checks.slice(right, 0, frame),
                        file.readSlice("", 0, frame).values());
            }
            assertRefused(() -> file.readSlice("", 0, 0), "virtual_part0.h5", "no such file");
        }
    }

    private static List<Path> list(String folder) throws IOException {
        try (Stream<Path> listing = Files.list(Outside.data().resolve(folder))) {
            return listing.sorted().toList();
        }
    }

    @Test
    void anInstrumentsPreambleIsPassedOver() {
        Table table = FORMATS.table(at(Outside.data().resolve("decay/CPMG_bunter.txt")));
        assertEquals(List.of("X", "Y", "Real", "Imaginary"), table.names());
        assertArrayEquals(new int[] {23148, 4}, table.values().shape());
        assertArrayEquals(
                new double[] {0.108, 0, -48037, -11846},
                Arrays.copyOf(table.values().values(), 4));
    }

    @ParameterizedTest
    @CsvSource({
        "tooth.h5, 181, 2, 640, 10, 181",
        "neutron_360.tif, 459, 1, 503, 0, 0",
        "htc2022_ta_60.mat, 121, 1, 560, 0, 121"
    })
    void measuredScansNeedNoName(String name, int views, int slices, int bins, int flats, int angles) {
        try (Scan scan = FORMATS.scan(at(Outside.data().resolve("ct").resolve(name)))) {
            assertEquals(List.of(views, slices, bins), List.of(scan.views(), scan.slices(), scan.bins()));
            assertArrayEquals(new int[] {views, bins}, scan.sinogram(slices - 1).shape());
            assertEquals(flats, scan.flats(0).map(frames -> frames.shape()[0]).orElse(0));
            assertEquals(angles, scan.angles().map(values -> values.length).orElse(0));
        }
    }
}
