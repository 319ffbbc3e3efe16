package io.dualflow.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real ImageJ under Xvfb, with the jar in its plugins folder, against the command. */
class ImageJTest {

    private static final Path JAR = Path.of("target/DualFlow_.jar").toAbsolutePath();
    private static final List<Axis> VOXELS =
            List.of(new Axis("z", 0.3, "micron"), new Axis("y", 0.1, "micron"), new Axis("x", 0.1, "micron"));

    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void install() throws IOException {
        folder = root.resolve("my ImageJ");
        Files.copy(JAR, Files.createDirectories(folder.resolve("plugins")).resolve(JAR.getFileName()));
        // Fiji ships other versions of these. If any were used, it would fail to load.
        try (JarOutputStream decoy = new JarOutputStream(Files.newOutputStream(folder.resolve("libraries.jar")))) {
            for (String name : List.of(
                    "org/slf4j/LoggerFactory",
                    "org/jtransforms/fft/DoubleFFT_1D",
                    "org/apache/commons/math3/special/BesselJ")) {
                decoy.putNextEntry(new JarEntry(name + ".class"));
            }
        }
        Formats.write(
                folder.resolve("psf.tif"),
                draw(new int[] {5, 7, 7}, (z, r) -> Math.exp(-z * z / 3 - r * r / 3)),
                VOXELS);
        Random random = new Random(1);
        DoubleBinaryOperator cell = (z, r) -> {
            double light = 5 + 400 / (1 + Math.exp(Math.hypot(2 * z, r) - 7));
            return Math.rint(100 + light + Math.sqrt(light) * random.nextGaussian());
        };
        Formats.write(folder.resolve("stack.tif"), draw(new int[] {10, 24, 28}, cell), VOXELS);
        Formats.write(folder.resolve("large.tif"), draw(new int[] {24, 64, 64}, cell), VOXELS);
        Formats.write(
                folder.resolve("scan.tif"),
                draw(
                        new int[] {20, 3, 32},
                        (view, r) -> Math.rint(5000 * Math.exp(-Math.sqrt(Math.max(0, 120 - r * r)) / 10)
                                + 20 * random.nextGaussian())),
                VOXELS);
        Formats.write(folder.resolve("flat.tif"), draw(new int[] {2, 3, 32}, (frame, r) -> 5000 + frame), VOXELS);
    }

    /** The function takes the plane and the distance from the middle. */
    private static DenseArray draw(int[] shape, DoubleBinaryOperator value) {
        return new DenseArray(
                shape,
                IntStream.range(0, shape[0] * shape[1] * shape[2])
                        .mapToDouble(i -> value.applyAsDouble(
                                i / shape[2] / shape[1] - shape[0] / 2,
                                Math.hypot(i / shape[2] % shape[1] - shape[1] / 2, i % shape[2] - shape[2] / 2)))
                        .toArray());
    }

    private String run(String... command) throws Exception {
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), Files.readString(log));
            assertEquals(0, process.exitValue(), Files.readString(log));
            return Files.readString(log);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
        }
    }

    private String imageJ(String... arguments) throws Exception {
        String classes = String.join(
                File.pathSeparator,
                Path.of(IJ.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString(),
                Path.of("target/test-classes").toAbsolutePath().toString(),
                "libraries.jar");
        return run(Stream.concat(
                        Stream.of(
                                "xvfb-run",
                                "-a",
                                "-s",
                                "-screen 0 1400x1000x24",
                                Path.of(System.getProperty("java.home"), "bin/java")
                                        .toString(),
                                "--add-modules=jdk.incubator.vector",
                                "-Duser.home=" + folder,
                                "-Dplugins.dir=" + folder,
                                "-cp",
                                classes),
                        Stream.of(arguments))
                .toArray(String[]::new));
    }

    private String macro(String text) throws Exception {
        Files.writeString(folder.resolve("macro.ijm"), text.replace("HERE", folder.toString()));
        return imageJ("ij.ImageJ", "-batch", folder.resolve("macro.ijm").toString());
    }

    private void assertEqualsTheCommands(String saved, String... command) throws Exception {
        run(Stream.concat(
                        Stream.of(Path.of("../dualflow").toAbsolutePath().toString()),
                        Stream.concat(Stream.of(command), Stream.of("--out", "out", "--force")))
                .toArray(String[]::new));
        assertArrayEquals(read("out/solution.tif").shape(), read(saved).shape());
        assertArrayEquals(read("out/solution.tif").values(), read(saved).values());
    }

    private DenseArray read(String name) {
        return Formats.load().read(new ArrayLocation(folder.resolve(name), "")).toDense();
    }

    @Test
    void aMacroDeconvolvesAStackAsTheCommandDoes() throws Exception {
        macro("""
                open('HERE/psf.tif'); rename('my psf'); open('HERE/stack.tif');
                run('Deconvolve', 'psf=[my psf] offset=100'); saveAs('tiff', 'HERE/measured.tif');
                selectImage('stack.tif');
                run('Deconvolve', 'na=1.2 wavelength=520 regularizer.type=huber-tv'); saveAs('tiff', 'HERE/optics.tif');
                """);
        assertEqualsTheCommands("measured.tif", "deblur", "stack.tif", "--psf", "psf.tif", "--offset", "100");
        assertEqualsTheCommands(
                "optics.tif",
                "deblur",
                "stack.tif",
                "--na",
                "1.2",
                "--wavelength",
                "520",
                "--set",
                "regularizer.type=huber-tv");
        ImagePlus result = IJ.openImage(folder.resolve("measured.tif").toString());
        assertEquals(0.3, result.getCalibration().pixelDepth, 1e-6);
        assertEquals(0.1, result.getCalibration().pixelWidth, 1e-6);
    }

    @Test
    void hyperstacksAndColorsKeepTheirOrder() throws Exception {
        macro("""
                open('HERE/large.tif'); run('Size...', 'width=16 height=12 depth=24');
                run('Stack to Hyperstack...', 'order=xyczt(default) channels=2 slices=4 frames=3 display=Composite'); saveAs('tiff', 'HERE/hyper.tif');
                run('Deconvolve', 'gaussian=1,1,1'); saveAs('tiff', 'HERE/sharp.tif');
                newImage('rgb', 'RGB ramp', 20, 14, 1); setColor(200, 30, 90); fillOval(4, 3, 9, 7); run('Add Noise'); saveAs('tiff', 'HERE/rgb.tif');
                run('Deconvolve', 'gaussian=1'); saveAs('tiff', 'HERE/colors.tif');
                """);
        for (String[] names : new String[][] {{"hyper.tif", "sharp.tif", "1,1,1"}, {"rgb.tif", "colors.tif", "1"}}) {
            run(
                    Path.of("../dualflow").toAbsolutePath().toString(),
                    "deblur",
                    names[0],
                    "--gaussian",
                    names[2],
                    "--out",
                    "out",
                    "--force");
            ImagePlus expected = IJ.openImage(folder.resolve("out/solution.tif").toString());
            ImagePlus found = IJ.openImage(folder.resolve(names[1]).toString());
            assertArrayEquals(expected.getDimensions(), found.getDimensions());
            assertArrayEquals(
                    Arrays.copyOf(expected.getStack().getImageArray(), expected.getStackSize()),
                    Arrays.copyOf(found.getStack().getImageArray(), found.getStackSize()));
        }
    }

    @Test
    void aMacroReconstructsAScanWithItsFlats() throws Exception {
        String log = macro("""
                open('HERE/flat.tif'); open('HERE/scan.tif');
                run('Reconstruct Scan', 'angles=0:180 bin=2 slices=0'); saveAs('tiff', 'HERE/slice.tif');
                selectImage('scan.tif');
                run('Reconstruct Scan', 'angles=0:180 flats=flat.tif center=19'); print(nSlices + ' slices');
                """);
        assertEqualsTheCommands("slice.tif", "ct", "scan.tif", "--angles", "0:180", "--bin", "2", "--slices", "0");
        assertEquals(0.2, IJ.openImage(folder.resolve("slice.tif").toString()).getCalibration().pixelWidth, 1e-6);
        assertTrue(log.contains("warning: The center was given as 19") && log.contains("3 slices"), log);
    }

    @Test
    void dialogsAreRecordedEscKeepsTheBestStateAndATypoEndsAMacro() throws Exception {
        String log = imageJ(
                Driver.class.getName(),
                Path.of("target/screenshots").toAbsolutePath().toString());
        for (String expected : List.of(
                "run(\"Reconstruct Scan\", \"angles=0:180\");",
                "run(\"Deconvolve\", \"psf=psf.tif\");",
                "interrupted",
                "angles 0..180",
                "Stopped by Esc. The image holds")) {
            assertTrue(log.contains(expected), log);
        }
        assertFalse(log.contains("It went on."), log);
        assertTrue(Arrays.stream(read("stopped.tif").values()).max().orElseThrow() > 50);
    }

    @Test
    void imageJSeesOnlyAnEntryThatJava8CanLoad() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            List<JarEntry> seen = jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class")
                            && !entry.getName().startsWith("private/"))
                    .toList();
            assertFalse(seen.isEmpty());
            for (JarEntry entry : seen) {
                assertTrue(entry.getName().startsWith("io/dualflow/imagej/entry/Entry"), entry.getName());
                assertEquals(52, new DataInputStream(jar.getInputStream(entry)).readLong() & 0xffff);
            }
        }
    }
}
