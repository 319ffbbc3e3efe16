package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a file says of its axes decides how it is solved, and reaches the result. */
class AxesTest {
    private static final Axis TIME = new Axis("time", 2, "s");
    private static final Axis CHANNEL = Axis.named("channel");
    private static final Axis Z = new Axis("z", 0.5, "nm");
    private static final Axis Y = new Axis("y", 0.25, "nm");
    private static final Axis X = new Axis("x", 0.125, "nm");

    @TempDir
    Path folder;

    private Path write(String name, List<Axis> axes, int... shape) {
        int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        double[] values = IntStream.range(0, size).mapToDouble(i -> 1 + i).toArray();
        Formats.write(folder.resolve(name), new DenseArray(shape, values), axes);
        return folder.resolve(name);
    }

    /** The PSF is a point, so the result is the input, and any value in a wrong place shows. */
    private Object[] deblur(Path image, int... psfShape) {
        double[] point = new double[Arrays.stream(psfShape).reduce(1, Math::multiplyExact)];
        point[point.length / 2] = 1;
        Path psf = Samples.write(folder.resolve("psf.npy"), new DenseArray(psfShape, point));
        return new Object[] {"deblur", image, "--psf", psf, "--noise=5e-3", "--set=regularizer.type=l2"};
    }

    private static List<Axis> axes(Path file) throws IOException {
        try (ArrayFile open = Formats.load().open(file)) {
            return open.axes("");
        }
    }

    @Test
    void aHyperstackIsABatchOfVolumesAtItsOwnScale() throws IOException {
        Path image = write("cells.tif", List.of(TIME, Z, CHANNEL, Y, X), 2, 4, 3, 5, 6);
        App.solve(folder.resolve("out"), deblur(image, 3, 3, 3));
        Path solution = folder.resolve("out/solution.tif");
        assertEquals(List.of(TIME, CHANNEL, Z, Y, X), axes(solution));
        for (int time = 0; time < 2; time++) {
            for (int channel = 0; channel < 3; channel++) {
                assertArrayEquals(
                        Shared.read(image).slice(0, time).slice(1, channel).values(),
                        Shared.read(solution).slice(0, time).slice(0, channel).values(),
                        0.01);
            }
        }
        App.solve(folder.resolve("flat"), deblur(image, 3, 3));
        assertEquals(axes(image), axes(folder.resolve("flat/solution.tif")));
        assertArrayEquals(Shared.read(image).values(), App.solution(folder.resolve("flat")), 0.01);
    }

    @Test
    void channelsNeverPassForDepth() {
        App.run(deblur(write("two.tif", List.of(CHANNEL, Y, X), 4, 5, 6), 3, 3, 3))
                .refuses("axis of channels", "flat PSF");
        JsonObject result =
                App.solve(folder.resolve("out"), deblur(write("film.tif", List.of(TIME, Y, X), 4, 5, 6), 3, 3, 3));
        assertTrue(result.get("warnings").toString().contains("taken for depth"), result.toString());
    }

    @Test
    void fitsInGivesFitsOut() throws IOException {
        App.solve(folder.resolve("out"), deblur(write("sky.fits", List.of(Y, X), 5, 6), 3, 3));
        Path solution = folder.resolve("out/solution.fits");
        assertEquals(List.of(Y, X), axes(solution));
        assertArrayEquals(
                App.solution(folder.resolve("out")), Shared.read(solution).values());
        App.solve(folder.resolve("out"), deblur(write("sky.tif", List.of(Y, X), 5, 6), 3, 3), "--force");
        assertFalse(Files.exists(solution));
    }

    @Test
    void aSlicesPixelsAreTheDetectorsAtTheAxis() throws IOException {
        Path scan = folder.resolve("scan.tif");
        Formats.write(
                scan, Shared.read(Samples.scan(folder.resolve("scan.npy"), 2, 12)), List.of(Axis.named("z"), Y, X));
        Object[] ct = {"ct", scan, "--angles=0..<180", "--set=stop.type=a-priori", "--set=stop.time=0.1"};
        App.solve(folder.resolve("out"), ct);
        assertEquals(
                List.of(new Axis("z", 0.25, "nm"), new Axis("y", 0.125, "nm"), X),
                axes(folder.resolve("out/solution.tif")));
        App.solve(folder.resolve("fan"), ct, "--slices=0", "--source-origin=100", "--source-detector=400");
        assertEquals(0.125 / 4, axes(folder.resolve("fan/solution.tif")).get(1).spacing());
    }

    @Test
    void everyWayToStoreAScanGivesOneImage() throws IOException {
        App.solve(folder.resolve("plain"), "ct", Shared.file("faults/scans/plain.h5"));
        double[] plain = App.solution(folder.resolve("plain"));
        Path out = folder.resolve("out");
        try (Stream<Path> files = Files.list(Shared.file("faults/scans"))) {
            for (Path file : files.toList()) {
                App.solve(out, "ct", file, "--force");
                assertEquals(0, RandomCase.relativeError(App.solution(out), plain), 1e-6, file.toString());
            }
        }
        App.solve(out, "ct", Shared.file("faults/scans/radians.h5"), "--radians", "--force");
        assertEquals(0, RandomCase.relativeError(App.solution(out), plain), 1e-6);
    }
}
