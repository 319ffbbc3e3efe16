package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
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
    @ValueSource(strings = {"decay", "ct", "deblur", "matrix"})
    void everyMeasuredFileOpens(String folder) throws IOException {
        try (Stream<Path> listing = Files.list(Outside.data().resolve(folder))) {
            List<Path> files = listing.toList();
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
