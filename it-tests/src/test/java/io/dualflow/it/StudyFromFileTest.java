package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Inputs;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study of a file that {@link Inputs} opened gives what the command gives, to the bit. */
class StudyFromFileTest {
    private static final int SIZE = 24;

    private final DenseArray sinogram =
            Samples.sinogram(DefaultsTest.SCAN.with("size", SIZE).with("bins", SIZE), 1);

    @TempDir
    Path folder;

    private void assertSame(Choice modality, Input.Form form, Path file, Object... flags) {
        App.solve(folder.resolve("out"), modality.name(), file, flags);
        try (Inputs files = new Inputs(Formats.load())) {
            Study study = Study.of(modality, files.open(form, file));
            assertArrayEquals(
                    App.solution(folder.resolve("out")),
                    study.solve(0).solution().values());
        }
    }

    @Test
    void aScanWithItsFlatsAndAngles() {
        int views = sinogram.shape()[0];
        double[] flat = new Random(1).doubles(SIZE, 4000, 6000).toArray();
        double[][][] counts = new double[views][1][SIZE];
        for (int view = 0; view < views; view++) {
            double[] row = sinogram.slice(0, view).values();
            Arrays.setAll(counts[view][0], bin -> Math.rint(flat[bin] * Math.exp(-row[bin])));
        }
        Path file = folder.resolve("scan.h5");
        try (WritableHdfFile out = HdfFile.write(file)) {
            WritableGroup exchange = out.putGroup("exchange");
            exchange.putDataset("data", counts);
            exchange.putDataset("data_white", new double[][][] {{flat}});
            exchange.putDataset(
                    "theta",
                    IntStream.range(0, views)
                            .mapToDouble(view -> 180.0 * view / views)
                            .toArray());
        }
        assertSame(Choice.of("ct"), Input.Form.SCAN, file);
    }

    @Test
    void anImage() {
        DenseArray psf = new DenseArray(new int[] {2, 2}, new double[] {1, 2, 4, 3});
        assertSame(
                Choice.of("deblur").with("psf", psf),
                Input.Form.ARRAY,
                Samples.write(folder.resolve("image.tif"), sinogram),
                "--psf",
                Samples.write(folder.resolve("psf.npy"), psf));
    }

    @Test
    void aDecayWithAHeader() throws IOException {
        Random random = new Random(1);
        Path file = Samples.table(folder.resolve("t2.csv"), "time (ms),signal", 200, i ->
                new double[] {i + 1, Math.exp(-(i + 1) / 30.0) + 0.02 * random.nextGaussian()});
        assertSame(Choice.of("decay"), Input.Form.TABLE, file);
    }
}
