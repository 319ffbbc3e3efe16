package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.assertRefused;
import static io.dualflow.formats.Checks.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.process.ShortProcessor;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TIFF and FITS keep an array's axes, and ImageJ opens our TIFFs with the right planes and scale. */
class AxesTest {
    private static final Map<Character, Axis> AXES = Map.of(
            'x', new Axis("x", Math.PI / 10, "µm"),
            'y', new Axis("y", 650, "nm"),
            'z', new Axis("z", 1e-3, "mm"),
            't', new Axis("time", 2.5, "ms"),
            'c', new Axis("channel", Double.NaN, ""),
            'e', new Axis("energy: a, b", 0.5, "keV"),
            '?', new Axis("", Double.NaN, ""));

    @TempDir
    Path folder;

    /**
     * Each line gives the array's axes, their lengths, and the axes that ImageJ must show as frames, slices and so on.
     */
    @ParameterizedTest
    @CsvSource({
        "yx, 5 3, ---yx",
        "zyx, 4 5 3, -z-yx",
        "zyx, 1 5 6, -z-yx",
        "tyx, 4 5 6, t--yx",
        "yxc, 5 6 3, --cyx",
        "yxc, 5 6 4, --cyx",
        "cyx, 9 5 6, --cyx",
        "czyx, 2 3 5 6, -zcyx",
        "zyxc, 2 5 6 3, -zcyx",
        "ztyx, 2 3 5 6, tz-yx",
        "e?yx, 2 3 5 6, e?-yx",
        "tczyx, 2 3 4 5 6, tzcyx",
        "czyxt, 2 3 4 5 6, yzcxt"
    })
    void aTiffOpensInImageJAndReadsBackTheSame(String letters, String lengths, String shown) throws IOException {
        int[] shape = Stream.of(lengths.split(" ")).mapToInt(Integer::parseInt).toArray();
        DenseArray array = counting(shape);
        List<Axis> axes = axes(letters);
        Path file = writeBothWays("a.tif", array, axes);
        assertEquals(axes, Manifest.compare(array, at(file)));

        ImagePlus image = new Opener().openImage(file.toString());
        int[] places = shown.chars().map(letters::indexOf).toArray();
        assertArrayEquals(Arrays.stream(places).map(a -> a < 0 ? 1 : shape[a]).toArray(), new int[] {
            image.getNFrames(), image.getNSlices(), image.getNChannels(), image.getHeight(), image.getWidth()
        });
        for (int i = 0; i < array.values().length; i++) {
            int value = i;
            int[] at = Arrays.stream(places)
                    .map(a -> a < 0
                            ? 0
                            : value / Arrays.stream(shape).skip(a + 1L).reduce(1, Math::multiplyExact) % shape[a])
                    .toArray();
            assertEquals(
                    i,
                    image.getStack().getVoxel(at[4], at[3], image.getStackIndex(at[2] + 1, at[1] + 1, at[0] + 1) - 1));
        }
        Calibration scale = image.getCalibration();
        assertScale(shown.charAt(4), scale.pixelWidth, scale.getXUnit());
        assertScale(shown.charAt(3), scale.pixelHeight, scale.getYUnit());
        assertScale(shown.charAt(1), scale.pixelDepth, scale.getZUnit());
        assertScale(shown.charAt(0), scale.frameInterval, scale.getTimeUnit());
    }

    private static void assertScale(char letter, double spacing, String unit) {
        if (letter != '-' && letter != '?') {
            assertEquals(AXES.get(letter).spacing(), spacing, 1e-12 * spacing);
            assertEquals(AXES.get(letter).unit(), unit);
        }
    }

    @ParameterizedTest
    @CsvSource({"5 6, 1, 1", "4 5 6, 1, 4", "5 6 3, 3, 3", "5 6 4, 4, 4", "2 3 5 6, 1, 6"})
    void soDoesOneWithoutAxes(String lengths, int channels, int pages) throws IOException {
        DenseArray array = counting(
                Stream.of(lengths.split(" ")).mapToInt(Integer::parseInt).toArray());
        Path file = folder.resolve("a.tif");
        Formats.write(file, array);
        Manifest.compare(array, at(file));
        try (ArrayFile again = FORMATS.open(file)) {
            assertEquals(channels > 1, again.arrays().get(0).color());
        }
        ImagePlus image = new Opener().openImage(file.toString());
        assertEquals(List.of(channels, pages), List.of(image.getNChannels(), image.getStackSize()));
        assertEquals(array.values().length - 1, image.getStack().getVoxel(5, 4, pages - 1));
        assertFalse(image.getCalibration().scaled());
    }

    @Test
    void whatImageJSavesReadsAsItShows() throws IOException {
        ImagePlus image = new ImagePlus("", new ShortProcessor(2, 1, new short[] {0, (short) 32770}, null));
        image.getCalibration().setSigned16BitCalibration();
        image.getCalibration().setUnit("um");
        image.getCalibration().pixelWidth = 0.25;
        image.getCalibration().pixelHeight = 0.5;
        Path file = folder.resolve("signed.tif");
        new FileSaver(image).saveAsTiff(file.toString());
        List<Axis> axes = Manifest.compare(new DenseArray(new int[] {1, 2}, new double[] {-32768, 2}), at(file));
        assertEquals("y=0.5 µm, x=0.25 µm", Checks.describe(axes));
    }

    @Test
    void fitsKeepsEveryDigitAndTheAxes() throws IOException {
        DenseArray array = new DenseArray(
                new int[] {2, 3, 4, 5}, new Random(1).doubles(120).toArray());
        Path file = writeBothWays("a.fits", array, axes("eczx"));
        assertEquals("fits", FORMATS.formatOf(file));
        assertEquals(0, Files.size(file) % 2880);
        assertEquals(
                "energy: a, b=0.5 keV, channel, z=0.001 mm, x=" + Math.PI / 10 + " um",
                Checks.describe(Manifest.compare(array, at(file))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan.tif", "scan.fits"})
    void aScanKeepsTheOrderOfItsAxes(String name) {
        List<Axis> axes = List.of(new Axis("angle", Double.NaN, ""), new Axis("x", 0.5, "mm"), AXES.get('y'));
        Formats.write(folder.resolve(name), counting(2, 3, 2), axes);
        try (Scan scan = FORMATS.scan(at(folder.resolve(name)))) {
            assertHolds(new int[] {2, 3}, new double[] {1, 3, 5, 7, 9, 11}, scan.sinogram(1));
            assertEquals("angle, y=650.0 nm, x=0.5 mm", Checks.describe(scan.axes()));
        }
    }

    @Test
    void axesMustFitTheArray() {
        assertRefused(() -> Formats.write(folder.resolve("a.tif"), counting(2, 3, 4), axes("yx")), "2 axes", "its 3");
        assertRefused(() -> Formats.stack(folder.resolve("a.tif"), new int[] {40_000, 40_000}), "4 GB", ".npy");
    }

    private Path writeBothWays(String name, DenseArray array, List<Axis> axes) throws IOException {
        Path whole = folder.resolve(name);
        Path stacked = folder.resolve("stacked-" + name);
        Formats.write(whole, array, axes);
        Checks.stack(stacked, array, axes);
        assertEquals(-1, Files.mismatch(whole, stacked));
        return whole;
    }

    private static List<Axis> axes(String letters) {
        return letters.chars().mapToObj(letter -> AXES.get((char) letter)).toList();
    }

    private static DenseArray counting(int... shape) {
        return new DenseArray(
                shape,
                IntStream.range(0, Arrays.stream(shape).reduce(1, Math::multiplyExact))
                        .asDoubleStream()
                        .toArray());
    }
}
