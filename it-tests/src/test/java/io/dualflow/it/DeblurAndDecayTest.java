package io.dualflow.it;

import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeblurAndDecayTest {
    @TempDir
    Path folder;

    private static DenseArray psf(int... taps) {
        return new DenseArray(
                taps, new Random(3).doubles(Space.of(taps).size(), 10, 90).toArray());
    }

    private static double[] blurred(DenseArray psf, int[] shape, double[] sharp) {
        Operator blur = RandomCase.PLUGINS.operator(Choice.of("convolution")
                .with("psf", psf)
                .with("size", shape)
                .with("normalize", true)
                .with("boundary", "reflect"));
        return DefaultsTest.noisy(RandomCase.apply(blur, sharp), 0.003, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void deblurKeepsTheSizeAndTheGrayScale(int axes) {
        int[] shape = List.of(new int[] {300}, new int[] {40, 50}, new int[] {8, 20, 24})
                .get(axes - 1);
        DenseArray psf = psf(Arrays.copyOfRange(new int[] {3, 4, 6}, 3 - axes, 3));
        double[] sharp = IntStream.range(0, Space.of(shape).size())
                .mapToDouble(i -> i % shape[axes - 1] % 25 < 11 ? 200 : 50)
                .toArray();
        double[] blurred = blurred(psf, shape, sharp);
        App.solve(
                folder.resolve("out"),
                "deblur",
                Samples.write(folder.resolve("in.npy"), new DenseArray(shape, blurred)),
                "--psf",
                Samples.write(folder.resolve("psf.npy"), psf));
        assertArrayEquals(shape, Shared.read(folder.resolve("out/solution.npy")).shape());
        assertTrue(relativeError(App.solution(folder.resolve("out")), sharp) < relativeError(blurred, sharp) / 4);
    }

    @Test
    void colorGoesByChannelAndAFolderByFile() throws IOException {
        int[] shape = {30, 36};
        DenseArray psf = psf(4, 5);
        double[] gray = DefaultsTest.discs(Space.of(shape));
        double[] blurred = blurred(psf, shape, gray);
        Function<double[], double[]> tinted = plane -> IntStream.range(0, 3 * plane.length)
                .mapToDouble(i -> plane[i / 3] * (i % 3 + 1))
                .toArray();
        Path kernel = Samples.write(folder.resolve("psf.npy"), psf);
        App.solve(
                folder.resolve("color"),
                "deblur",
                Samples.write(folder.resolve("in.tif"), new DenseArray(new int[] {30, 36, 3}, tinted.apply(blurred))),
                "--psf",
                kernel);
        assertArrayEquals(
                new int[] {30, 36, 3},
                Shared.read(folder.resolve("color/solution.png")).shape());
        assertEquals(0, relativeError(App.solution(folder.resolve("color")), tinted.apply(gray)), 0.05);

        Path frames = Files.createDirectory(folder.resolve("frames"));
        Files.writeString(frames.resolve("=f1.png"), "not a picture");
        Samples.write(frames.resolve("f10.tif"), new DenseArray(shape, RandomCase.plus(blurred, 1, blurred)));
        Samples.write(frames.resolve("f9.tif"), new DenseArray(shape, blurred));
        App.run("deblur", frames, "--psf", kernel, "--out", folder.resolve("all"))
                .expect(3);
        double[] stack = App.solution(folder.resolve("all"));
        assertTrue(Double.isNaN(stack[0]));
        assertEquals(0, relativeError(Arrays.copyOfRange(stack, gray.length, 2 * gray.length), gray), 0.05);
        assertTrue(Formats.text(folder.resolve("all/summary.csv")).contains("0,\"'=f1.png\",failed"));
    }

    private static double twoPools(double time) {
        return 30 * Math.exp(-time / 2) + 70 * Math.exp(-time / 60);
    }

    private void assertTwoPools(JsonObject result) {
        JsonObject details = result.getAsJsonObject("details");
        double logMean = Math.exp(0.3 * Math.log(2) + 0.7 * Math.log(60));
        assertEquals(logMean, details.get("logMean").getAsDouble(), 0.07 * logMean);
        assertEquals(100, details.get("totalAmplitude").getAsDouble(), 2);
        assertEquals(2, details.getAsJsonArray("peaks").size(), details.toString());
        JsonObject slow = details.getAsJsonArray("peaks").get(1).getAsJsonObject();
        assertEquals(60, slow.get("time").getAsDouble(), 4);
        assertEquals(0.7, slow.get("share").getAsDouble(), 0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "n,Time (ms),Re,Im"})
    void aComplexEchoTrainIsPhased(String header) throws IOException {
        Random random = new Random(1);
        Path file = Samples.table(folder.resolve("t2.csv"), header, 2000, i -> new double[] {
            i,
            0.2 * (i + 1),
            Math.cos(2.2) * twoPools(0.2 * (i + 1)) + 0.2 * random.nextGaussian(),
            Math.sin(2.2) * twoPools(0.2 * (i + 1)) + 0.2 * random.nextGaussian()
        });
        assertTwoPools(App.solve(folder.resolve("out"), "decay", file));
        App.solve(folder.resolve("again"), "solve", folder.resolve("out/problem.toml"));
        assertArrayEquals(App.solution(folder.resolve("out")), App.solution(folder.resolve("again")));
        assertTwoPools(App.solve(
                folder.resolve("mass"),
                "decay",
                file,
                "--columns",
                "1,2,3",
                "--set",
                "regularizer.type=entropy-simplex",
                "--set",
                "regularizer.mass=100"));
        App.run("decay", file, "--columns", "1,7").refuses("no column '7'", "0 to 3");
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 1.6, 1})
    void aRecoveryNeedsNoPerfectInversion(double inversion) throws IOException {
        Random random = new Random(1);
        Path file = Samples.table(folder.resolve("t1.csv"), "delay,signal", 60, i -> {
            double time = 0.02 * Math.pow(1.2, i);
            return new double[] {time, 100 - inversion * twoPools(time) + 0.1 * random.nextGaussian()};
        });
        assertTwoPools(App.solve(folder.resolve("out"), "decay", file, "--kernel", "t1"));
        assertTrue(App.run("decay", file, "--out", folder.resolve("t2")).err().contains("--kernel t1"));
    }

    @Test
    void theColumnsOfATableAreABatch() throws IOException {
        Random random = new Random(1);
        double[] times = {5, 20, 60};
        Path file = Samples.table(
                folder.resolve("map.csv"),
                "",
                200,
                i -> DoubleStream.concat(
                                DoubleStream.of(i + 1),
                                Arrays.stream(times)
                                        .map(time -> Math.exp(-(i + 1) / time) + 0.002 * random.nextGaussian()))
                        .toArray());
        App.solve(folder.resolve("out"), "decay", file);
        List<String[]> rows = Formats.text(folder.resolve("out/summary.csv"))
                .lines()
                .map(line -> line.split(","))
                .toList();
        int column = List.of(rows.get(0)).indexOf("logMean");
        for (int i = 0; i < times.length; i++) {
            assertEquals(times[i], Double.parseDouble(rows.get(i + 1)[column]), 0.1 * times[i]);
        }
        Path matrix = Files.writeString(folder.resolve("a.csv"), "2 0\n0 1\n1 1\n");
        App.solve(
                folder.resolve("both"),
                "matrix",
                matrix,
                Files.writeString(folder.resolve("y.csv"), "2 4\n3 -1\n4 1\n"),
                "--noise",
                1e-6);
        assertArrayEquals(new double[] {1, 3, 2, -1}, App.solution(folder.resolve("both")), 1e-5);
    }
}
