package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Images that are limited by photons, as a camera with a gain, an offset and read noise records them. */
class FaintLightTest {
    private static final int SIDE = 112;
    private static final int GAIN = 2;
    private static final int OFFSET = 300;
    private static final Choice DEBLUR = Choice.of("deblur").with("gaussian", 2);
    private static final DoubleBinaryOperator SPOTS =
            (y, x) -> 1500 * Math.pow(Math.sin(y / 5 + Math.sin(x / 9)) * Math.sin(x / 4), 8);
    private static final DoubleBinaryOperator PLATES =
            (y, x) -> 20 + (Math.sin(y / 9) * Math.sin(x / 11) > 0.2 ? 300 : 0);

    @TempDir
    Path folder;

    /** Returns the photons on each pixel, from a grid twice as fine that goes on past the field. */
    private static double[] light(DoubleBinaryOperator scene, double blur) {
        int reach = (int) (8 * blur);
        int fine = 2 * SIDE + 2 * reach;
        double[] taps = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> i == 0 ? 1 : Math.exp(-i * i / (8 * blur * blur)))
                .toArray();
        double[] values = IntStream.range(0, fine * fine)
                .mapToDouble(i -> scene.applyAsDouble((Math.floorDiv(i, fine) - reach) / 2.0, (i % fine - reach) / 2.0))
                .toArray();
        for (int lines : new int[] {fine, SIDE}) {
            double[] turned = new double[SIDE * lines];
            for (int i = 0; i < turned.length; i++) {
                for (int tap = 0; tap < 2 * taps.length; tap++) {
                    turned[i] += taps[tap / 2] * values[i % lines * fine + i / lines * 2 + tap / 2 + tap % 2];
                }
                turned[i] /= 2 * Arrays.stream(taps).sum();
            }
            values = turned;
        }
        return values;
    }

    private static double[] counts(DoubleBinaryOperator scene, double blur) {
        RandomGenerator random = new Well19937c(1);
        return Arrays.stream(light(scene, blur))
                .map(mean -> Math.rint(OFFSET
                        + 2 * random.nextGaussian()
                        + GAIN * new PoissonDistribution(random, mean + 1e-9, 1e-12, 10_000).sample()))
                .toArray();
    }

    private static Study study(Choice deblur, double[] counts) {
        return Study.of(PLUGINS, deblur, Input.of(new DenseArray(new int[] {SIDE, SIDE}, counts)));
    }

    private static double error(double[] solution, DoubleBinaryOperator scene) {
        return relativeError(
                solution,
                Arrays.stream(light(scene, 0)).map(photons -> GAIN * photons).toArray());
    }

    private static double number(Result result, String before) {
        Matcher found = Pattern.compile(before + " ([0-9.]*[0-9])")
                .matcher(result.details().toString());
        assertTrue(found.find(), result.details().toString());
        return Double.parseDouble(found.group(1));
    }

    @Test
    void theGainAndTheOffsetAreFoundAndSpotsGetTheEntropy() {
        double[] counts = counts(SPOTS, 2);
        Result result = study(DEBLUR, counts).solve(0);
        assertEquals(GAIN, number(result, "The variance is"), 0.15 * GAIN);
        assertEquals(OFFSET - 8, number(result, "offset of at least"), 8);
        assertEquals("entropy", result.settings().get("regularizer").name());
        double raw = error(Arrays.stream(counts).map(value -> value - OFFSET).toArray(), SPOTS);
        assertTrue(
                error(result.solution().values(), SPOTS) < 0.4 * raw,
                error(result.solution().values(), SPOTS) + " for " + raw);
    }

    @Test
    void platesGetTotalVariation() {
        Result result = study(DEBLUR.with("offset", OFFSET), counts(PLATES, 2)).solve(0);
        assertEquals(
                "huber-tv",
                result.settings().get("regularizer").name(),
                result.details().toString());
    }

    @Test
    void hotPixelsAreLeftOutAndNothingElse() {
        Choice deblur = DEBLUR.with("offset", OFFSET);
        double[] counts = counts(SPOTS, 2);
        Result clean = study(deblur, counts).solve(0);
        Jars.assertHolds(clean.details().toString(), "hot-pixels: None found");
        IntStream.range(0, 20).forEach(i -> counts[601 * i] += 9000);
        Result hot = study(deblur, counts).solve(0);
        assertEquals(20, number(hot, "Left out"));
        assertTrue(error(hot.solution().values(), SPOTS)
                < 1.1 * error(clean.solution().values(), SPOTS));
    }

    @Test
    void tilesAgreeWithTheWholeAndResume() {
        Path file =
                Samples.write(folder.resolve("spots.npy"), new DenseArray(new int[] {SIDE, SIDE}, counts(SPOTS, 2)));
        Object[] command = {"deblur", file, "--gaussian", 2, "--offset", OFFSET};
        App.solve(folder.resolve("whole"), command);
        App.solve(folder.resolve("again"), "solve", folder.resolve("whole/problem.toml"));
        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(folder.resolve("again")));
        Path tiled = folder.resolve("tiled");
        App.run(command, "--tile", 72, "--set", "flow.max-evaluations=20", "--out", tiled)
                .expect(3);
        App.run("resume", tiled, "--set", "flow.max-evaluations=100000").expect(0);
        assertEquals(0, relativeError(App.solution(tiled), App.solution(folder.resolve("whole"))), 0.02);
    }

    @Test
    void eachChannelHasItsOwnPsf() {
        double[] both = DoubleStream.concat(Arrays.stream(counts(SPOTS, 1)), Arrays.stream(counts(SPOTS, 2)))
                .toArray();
        Path file = Samples.write(folder.resolve("both.npy"), new DenseArray(new int[] {2, SIDE, SIDE}, both));
        Object[] psfs = IntStream.of(1, 2)
                .boxed()
                .flatMap(width -> Stream.of(
                        "--psf",
                        Samples.write(
                                folder.resolve(width + ".npy"),
                                new DenseArray(
                                        new int[] {17, 17},
                                        IntStream.range(0, 17 * 17)
                                                .mapToDouble(i -> Math.exp(-0.5
                                                        * Math.pow(
                                                                Math.hypot(Math.floorDiv(i, 17) - 8, i % 17 - 8)
                                                                        / width,
                                                                2)))
                                                .toArray()))))
                .toArray();
        App.solve(folder.resolve("out"), "deblur", file, psfs, "--offset", OFFSET);
        double[] solution = App.solution(folder.resolve("out"));
        for (int channel = 0; channel < 2; channel++) {
            assertEquals(
                    0,
                    error(Arrays.copyOfRange(solution, channel * SIDE * SIDE, (channel + 1) * SIDE * SIDE), SPOTS),
                    0.2);
        }
        App.run("deblur", file, psfs, psfs, "--out", folder.resolve("four")).refuses("PSFs for 4 channels");
    }

    @Test
    void anOffsetAboveTheDataIsRefused() {
        Jars.assertHolds(
                assertThrows(InputException.class, () -> study(DEBLUR.with("offset", 5000), counts(SPOTS, 2)))
                        .getMessage(),
                "no light is left");
    }
}
