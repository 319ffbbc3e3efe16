package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Scan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nikon's files, around projections that are simulated in the geometry that CIL reads from them. */
class NikonTest {

    private static final Scanner SCANNER = new Scanner(40, 8, 1.6, 3);
    private static final int VIEWS = 45;

    @TempDir
    Path folder;

    private Path scan(String from, String to) throws IOException {
        double[] turns = IntStream.range(0, VIEWS)
                .mapToDouble(view -> 180 - (40 + 8.0 * view))
                .toArray();
        DenseArray counts = SCANNER.counts(turns, -1);
        for (int view = 0; view < VIEWS; view++) {
            Formats.write(folder.resolve(String.format("a rod_%04d.tif", view + 1)), counts.slice(0, view));
        }
        Formats.write(folder.resolve("a rod_flat.tif"), counts.slice(0, 0));
        String header = """
                [XTekCT]
                Name=a rod
                InputSeparator=_
                InputFolderName=
                SrcToObject=%s
                SrcToDetector=%s
                DetectorPixelsX=40
                DetectorPixelSizeX=0.4
                DetectorPixelsY=40
                DetectorPixelSizeY=0.4
                Units=mm
                Projections=45
                InitialAngle=40
                AngularStep=8
                WhiteLevel=20000
                ObjectOffsetX=-0.32
                ObjectRoll=3
                [CTPro]
                Name=other
                """.formatted(SCANNER.origin(), 2 * SCANNER.origin());
        return Files.writeString(
                folder.resolve("a rod.xtekct"), header.replace(from, to).replace("\n", "\r\n"));
    }

    @Test
    void theFileGivesAllThatAConeNeeds() throws IOException {
        Path file = scan("", "");
        JsonObject result = App.solve(folder.resolve("out"), "ct", file);
        assertEquals("[]", result.get("warnings").toString());
        try (Scan scan = Formats.load().scan(new ArrayLocation(file, ""))) {
            assertEquals(19.5 + 1.6, scan.geometry().get("center"), 1e-9);
        }
        assertEquals(19.5 + 1.6, ConeTest.center(result), 0.2);
        assertEquals(0, ConeTest.error("Nikon", App.solution(folder.resolve("out")), SCANNER.truth(40)), 0.06);
        try (ArrayFile tiff = Formats.load().open(folder.resolve("out/solution.tif"))) {
            assertEquals(0.2, tiff.axes("").get(0).spacing(), 1e-6);
        }
    }

    @Test
    void anOlderFileGivesTheAxisOnTheDetector() throws IOException {
        Path file =
                scan("ObjectOffsetX=-0.32\nObjectRoll=3", "CentreOfRotationTop=-1.04\nCentreOfRotationBottom=-0.24");
        try (Scan scan = Formats.load().scan(new ArrayLocation(file, ""))) {
            assertEquals(19.5 + 1.6, scan.geometry().get("center"), 1e-9);
            assertEquals(Math.toDegrees(Math.atan(2 / 40.0)), scan.geometry().get("roll"), 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Projections=45,Projections=46,a rod_0046.tif",
        "SrcToObject,Other,no SrcToObject",
        "WhiteLevel=20000,WhiteLevel=20000f,must be a number",
        "PixelsX=40,PixelsX=80,its images are 45 x 40 x 40",
        "SizeY=0.4,SizeY=0.5,square",
        "Units=mm,AngularStep=-8,more than once"
    })
    void aFileThatDoesNotFitIsRefused(String from, String to, String message) throws IOException {
        App.run("ct", scan(from, to)).refuses(message);
    }

    @Test
    void aRealScannersFiles() throws IOException {
        String name = "Lego_alignment test_1";
        Path vendor = Shared.file("tomography/vendor");
        Path file = Files.writeString(
                folder.resolve(name + ".xtekct"),
                Formats.text(vendor.resolve(name + ".xtekct"))
                        .replaceAll("DetectorPixels(.)=1000", "DetectorPixels$1=2"));
        Files.copy(vendor.resolve("_ctdata.txt"), folder.resolve("_ctdata.txt"));
        Formats.write(folder.resolve("frame.tif"), new DenseArray(new int[] {2, 2}, new double[] {1, 2, 3, 4}));
        for (int view = 1; view <= 1571; view++) {
            Files.copy(folder.resolve("frame.tif"), folder.resolve(String.format("%s_%04d.tif", name, view)));
        }
        try (Scan scan = Formats.load().scan(new ArrayLocation(file, ""))) {
            assertEquals(1570, scan.views());
            assertEquals(40.20631 - 180 + 360.8379 - 0.0342, scan.angles().orElseThrow()[1569], 1e-9);
            assertEquals(58500, scan.geometry().get("open-beam"));
            assertEquals(0.5 + 0.0277442 * 20 / 0.4, scan.geometry().get("center"), 1e-4);
            assertArrayEquals(new double[] {4, 3}, scan.sinogram(1).slice(0, 7).values());
        }
    }
}
