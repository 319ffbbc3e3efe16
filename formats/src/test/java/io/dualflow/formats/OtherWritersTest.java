package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.assertRefused;
import static io.dualflow.formats.Checks.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.dualflow.core.DenseArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what NumPy, SciPy, h5py, tifffile and Pillow write. */
class OtherWritersTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeSamples() throws Exception {
        Outside.python("samples.py", folder);
    }

    @TestFactory
    Stream<DynamicTest> arraysAreExactOrRefused() throws IOException {
        return Manifest.tests(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "exchange.h5, true, true",
        "sinograms.h5, true, true",
        "scan.nxs, true, true",
        "order-012.h5, true, true",
        "order-021.h5, true, true",
        "order-102.h5, true, true",
        "order-120.h5, true, true",
        "order-201.h5, true, true",
        "order-210.h5, true, true",
        "esrf.nx, true, true",
        "diamond.nxs, false, true",
        "unlabeled.nxs, false, true",
        "folder, true, false",
        "scan.mat, false, true",
        "views.npy, false, false"
    })
    void everyLayoutGivesTheSameScan(String name, boolean references, boolean angles) {
        try (Scan scan = FORMATS.scan(at(folder.resolve(name)))) {
            assertEquals(List.of(12, 40, 6), List.of(scan.views(), scan.slices(), scan.bins()));
            IntStream.range(0, 40).parallel().forEach(slice -> {
                assertHolds(new int[] {12, 6}, stored("views", slice), scan.sinogram(slice));
                assertArrayEquals(
                        references ? stored("flats", slice) : null,
                        scan.flats(slice).map(DenseArray::values).orElse(null));
                assertArrayEquals(
                        references ? stored("darks", slice) : null,
                        scan.darks(slice).map(DenseArray::values).orElse(null));
            });
            assertArrayEquals(
                    angles ? IntStream.range(0, 12).mapToDouble(i -> 15 * i).toArray() : null,
                    scan.angles().orElse(null),
                    1e-12);
            assertEquals(name.matches("exchange.*|sinograms.*|order-(?!120).*"), scan.convertsAngles());
            assertRefused(() -> scan.sinogram(40), name, "0 to 39");
        }
    }

    @ParameterizedTest
    @CsvSource({"esrf.nx, 'angle, y=1.3 um, x=0.65 um'", "order-021.h5, 'angle, y=1.3 um, x=0.65 um'", "scan.nxs, ''"})
    void aScanHasItsPixelSize(String name, String axes) {
        try (Scan scan = FORMATS.scan(at(folder.resolve(name)))) {
            assertEquals(axes, Checks.describe(scan.axes()));
        }
    }

    @Test
    void unknownUnitsAreNotTakenForDegrees() {
        try (Scan scan = FORMATS.scan(at(folder.resolve("steps.h5")))) {
            assertFalse(scan.convertsAngles());
            assertRefused(scan::angles, "/exchange/theta", "\"steps\"");
        }
    }

    private static double[] stored(String part, int slice) {
        return Checks.slice(FORMATS.read(at(folder.resolve(part + ".npy"))).toDense(), 1, slice);
    }

    @ParameterizedTest
    @CsvSource({
        "RGB.png, true",
        "RGB.jpg, true",
        "u2-rgb-1.tif, true",
        "L.png, false",
        "u2-planes-0.tif, false",
        "one-directory.tif, false"
    })
    void colorIsToldFromAStack(String name, boolean color) throws IOException {
        try (ArrayFile file = FORMATS.open(folder.resolve(name))) {
            assertEquals(color, file.arrays().get(0).color());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wide.npy",
                "one.npz",
                "v5-True.mat",
                "v5-False.mat",
                "v73.mat",
                "exchange.h5",
                "hyper.tif",
                "one-directory.tif",
                "u2-tiles-1.tif",
                "RGB.png",
                "RGB.jpg"
            })
    void aTruncatedFileIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Path cut = Files.write(folder.resolve("cut-" + name), Arrays.copyOf(whole, whole.length * 7 / 8));
        assertRefused(() -> FORMATS.read(at(cut)), cut.toString(), "truncated");
    }
}
