package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decays as instruments record them, and how sure their figures are. */
class DecayFaultsTest {
    private static final double[] TIMES =
            IntStream.rangeClosed(1, 200).asDoubleStream().toArray();

    private final Random random = new Random(7);

    @TempDir
    Path folder;

    private double[] signal(DoubleUnaryOperator exact) {
        return Arrays.stream(TIMES)
                .map(time -> exact.applyAsDouble(time) + 0.3 * random.nextGaussian())
                .toArray();
    }

    private static double pools(double time) {
        return 50 * Math.exp(-time / 8) + 50 * Math.exp(-time / 32);
    }

    private static Map<String, Object> decay(Choice choice, double[]... columns) {
        Study study = Study.of(
                PLUGINS,
                choice,
                Input.columns(
                        List.of(),
                        Stream.concat(Stream.of(TIMES), Stream.of(columns)).toArray(double[][]::new)));
        assertEquals(1, study.items().size());
        return study.solve(0).details();
    }

    private static Map<String, Object> decay(double[]... columns) {
        return decay(Choice.of("decay"), columns);
    }

    private static double figure(Map<String, Object> details, String name) {
        return (Double) details.get(name);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, 0, 2})
    void aBaselineIsFittedOnlyIfThereIsOne(double level) {
        Map<String, Object> details = decay(signal(time -> pools(time) + level));
        assertEquals(level != 0, details.containsKey("baseline"));
        assertEquals(16, figure(details, "logMean"), 0.04 * 16);
    }

    @ParameterizedTest
    @CsvSource({"50,2000", "8,200"})
    void anUnfinishedDecayKeepsItsSlowPart(double amplitude, double slow) {
        Map<String, Object> details = decay(signal(time -> pools(time) + amplitude * Math.exp(-time / slow)));
        assertFalse(details.containsKey("baseline"));
        assertEquals(100 + amplitude, figure(details, "totalAmplitude"), 3);
    }

    @Test
    void spikesAndLowFirstEchoesAreLeftOut() {
        double[] signal = signal(DecayFaultsTest::pools);
        Jars.assertHolds(decay(signal).toString(), "bad-echoes: None found");
        signal[0] *= 0.7;
        signal[1] *= 0.9;
        signal[90] += 40;
        Map<String, Object> details = decay(signal);
        Jars.assertHolds(details.toString(), "[1.0, 2.0, 91.0]");
        assertEquals(16, figure(details, "logMean"), 0.04 * 16);
    }

    @Test
    void aTrainMayLackItsFirstHundredsOfEchoes() {
        double[] times = IntStream.rangeClosed(1, 3000).asDoubleStream().toArray();
        double[] signal = Arrays.stream(times)
                .map(time -> time < 400 ? Double.NaN : 1e6 * Math.exp(-time / 600) + 100 * random.nextGaussian())
                .toArray();
        Result result = Study.of(PLUGINS, Choice.of("decay"), Input.columns(List.of(), times, signal))
                .solve(0);
        assertEquals(600, figure(result.details(), "logMean"), 24);
    }

    @Test
    void aMagnitudeRecoveryGetsItsSignBack() {
        Map<String, Object> details = decay(
                Choice.of("decay").with("kernel", "t1"),
                Arrays.stream(signal(time -> 100 - 200 * Math.exp(-time / 25)))
                        .map(Math::abs)
                        .toArray());
        Jars.assertHolds(details.toString(), "first 17 samples");
        assertEquals(25, figure(details, "logMean"), 0.5);
    }

    @Test
    void realImaginaryAndMagnitudeAreOneDecay() {
        double[] real = signal(time -> 0.6 * pools(time));
        double[] imaginary = signal(time -> 0.8 * pools(time));
        double[] magnitude = IntStream.range(0, real.length)
                .mapToDouble(i -> Math.hypot(real[i], imaginary[i]))
                .toArray();
        assertEquals(100, figure(decay(real, imaginary, magnitude), "totalAmplitude"), 2);
    }

    /** Each decay has two pools of any width up to a factor e, on a grid that is not the solver's. */
    @Test
    void nineInTenIntervalsHoldTheTruth() {
        int[] held = new int[2];
        int baselines = 0;
        for (int trial = 0; trial < 200; trial++) {
            double width = random.nextDouble(1);
            double[] logs = random.doubles(2, Math.log(4), Math.log(50))
                    .flatMap(middle -> IntStream.rangeClosed(-10, 10).mapToDouble(i -> middle + width * i / 20))
                    .toArray();
            Map<String, Object> details = decay(signal(time -> 50
                    * Arrays.stream(logs)
                            .map(log -> Math.exp(-time / Math.exp(log)))
                            .average()
                            .orElseThrow()));
            baselines += details.containsKey("baseline") ? 1 : 0;
            double logMean = Math.exp(Arrays.stream(logs).average().orElseThrow());
            held[0] += figure(details, "logMeanLow") <= logMean && logMean <= figure(details, "logMeanHigh") ? 1 : 0;
            held[1] +=
                    figure(details, "totalAmplitudeLow") <= 50 && 50 <= figure(details, "totalAmplitudeHigh") ? 1 : 0;
        }
        assertTrue(baselines <= 4, baselines + " baselines were found where there are none.");
        System.out.println("intervals that hold the truth, of 200: " + Arrays.toString(held));
        assertTrue(Arrays.stream(held).allMatch(count -> count >= 160 && count <= 194), Arrays.toString(held));
    }

    @Test
    void theTableHasABandAroundTheSolution() throws IOException {
        double[] signal = signal(DecayFaultsTest::pools);
        App.solve(folder.resolve("out"), "decay", Samples.table(folder.resolve("t2.csv"), "", TIMES.length, i ->
                new double[] {TIMES[i], signal[i]}));
        assertEquals(
                "grid,value,low,high",
                Files.readAllLines(folder.resolve("out/solution.csv")).get(0));
        double[] cells = Shared.read(folder.resolve("out/solution.csv")).values();
        for (int row = 0; row < cells.length; row += 4) {
            assertTrue(0 <= cells[row + 2]
                    && cells[row + 2] <= cells[row + 1]
                    && (cells[row + 1] == 0 || cells[row + 1] < cells[row + 3]));
        }
    }

    @Test
    void aStackGivesMaps() throws IOException {
        double[] stack = IntStream.range(0, 6 * TIMES.length)
                .mapToDouble(i ->
                        (1 + i % 6) * Math.exp(-TIMES[i / 6] / (10 + 5 * (i % 6))) + 0.005 * random.nextGaussian())
                .toArray();
        Path file = Samples.write(folder.resolve("stack.tif"), new DenseArray(new int[] {TIMES.length, 2, 3}, stack));
        App.run("decay", file, "--out", folder.resolve("out")).refuses("--times");
        App.solve(
                folder.resolve("out"),
                "decay",
                file,
                "--times",
                Samples.write(folder.resolve("times.csv"), DenseArray.of(TIMES)));
        DenseArray map = Shared.read(folder.resolve("out/map-logMean.tif"));
        assertArrayEquals(new int[] {2, 3}, map.shape());
        assertArrayEquals(new double[] {10, 15, 20, 25, 30, 35}, map.values(), 0.4);
        assertArrayEquals(
                new double[] {1, 2, 3, 4, 5, 6},
                Shared.read(folder.resolve("out/map-totalAmplitude.tif")).values(),
                0.03);

        Path own = Files.writeString(folder.resolve("out/map-overlay.tif"), "the user's");
        App.solve(folder.resolve("out"), "solve", App.example("gravity.toml"), "--force");
        assertTrue(Files.exists(own));
        assertFalse(Files.exists(folder.resolve("out/map-logMean.tif")));
    }

    @ParameterizedTest
    @CsvSource({"decay_baseline,t2,14.82", "decay_first_echo,t2,14.82", "decay_spike,t2,14.82", "ir_magnitude,t1,0.3"})
    void theReferenceFaults(String name, String kernel, double logMean) {
        JsonObject result =
                App.solve(folder, "decay", Shared.file("faults/reports/" + name + ".csv"), "--kernel", kernel);
        assertEquals(logMean, result.getAsJsonObject("details").get("logMean").getAsDouble(), 0.04 * logMean);
        assertTrue(result.get("evaluations").getAsLong() < 200);
    }
}
