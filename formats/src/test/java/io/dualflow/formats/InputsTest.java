package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Input.Form;
import io.dualflow.core.InputException;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InputsTest {
    private final Inputs files = new Inputs(FORMATS);

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        files.close();
    }

    /** Writes a Data Exchange scan of 2 views, 2 slices and 2 bins, with one flat and no dark. */
    private Path scan() {
        Path file = folder.resolve("scan.h5");
        try (WritableHdfFile out = HdfFile.write(file)) {
            WritableGroup exchange = out.putGroup("exchange");
            exchange.putDataset("data", new double[][][] {{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}});
            exchange.putDataset("data_white", new double[][][] {{{10, 20}, {30, 40}}});
            exchange.putDataset("theta", new double[] {0, 90});
        }
        return file;
    }

    @Test
    void aScanComesWithItsFlatsAndAngles() {
        Input scan = files.open(Form.SCAN, scan());

        assertEquals("scan.h5", scan.name());
        assertHolds(new int[] {2, 2, 2}, new double[] {1, 2, 3, 4, 5, 6, 7, 8}, scan.read());
        assertHolds(new int[] {2, 2}, new double[] {3, 4, 7, 8}, scan.slice(1, 1));
        assertHolds(
                new int[] {1, 2},
                new double[] {30, 40},
                scan.part("flats").orElseThrow().slice(1, 1));
        assertHolds(
                new int[] {2},
                new double[] {0, 90},
                scan.part("angles").orElseThrow().read());
        assertTrue(scan.part("darks").isEmpty());
    }

    @Test
    void aLocationPicksOneArrayAndTheOthersAreItsParts() {
        Input angles = files.open(Form.ARRAY, new ArrayLocation(scan(), "/exchange/theta"));

        assertEquals("scan.h5#/exchange/theta", angles.name());
        assertHolds(new int[] {2}, new double[] {0, 90}, angles.read());
        assertArrayEquals(
                new int[] {1, 2, 2},
                angles.part("/exchange/data_white").orElseThrow().shape());
    }

    @Test
    void aTableHasItsHeaderAsLabels() throws IOException {
        Input table = files.open(Form.TABLE, Files.writeString(folder.resolve("t.csv"), "time,signal\n1,8\n2,4\n"));

        assertEquals(List.of("time", "signal"), table.labels());
        assertHolds(new int[] {2, 2}, new double[] {1, 8, 2, 4}, table.read());
    }

    @Test
    void aStackOfImagesServesAsATable() {
        assertArrayEquals(new int[] {2, 2, 2}, files.open(Form.TABLE, scan()).shape());
    }

    @Test
    void aFoldersMembersAndItsStackHaveTheSameNaturalOrder() {
        List<String> names = List.of(
                "p01.tif",
                "p1.tif",
                "P2.tif",
                "p10.tif",
                "p" + "9".repeat(21) + ".tif",
                "p1" + "0".repeat(21) + ".tif");
        for (String name : names) {
            Formats.write(folder.resolve(name), new DenseArray(new int[] {1, 1}, new double[] {names.indexOf(name)}));
        }
        Input images = files.open(Form.ARRAY, folder);

        assertEquals(names, images.members().stream().map(Input::name).toList());
        assertArrayEquals(new double[] {0, 1, 2, 3, 4, 5}, images.read().values());
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void aMissingFileIsRefusedAtOnce(Form form) {
        assertRefused(() -> files.open(form, folder.resolve("absent.npy")), "absent.npy", "no such file");
    }

    @Test
    void closingReleasesTheScansAndEndsTheOpening() {
        Path file = scan();
        Input scan = files.open(Form.SCAN, file);
        files.close();

        assertThrows(InputException.class, scan::read);
        assertThrows(IllegalStateException.class, () -> files.open(Form.SCAN, file));
    }
}
