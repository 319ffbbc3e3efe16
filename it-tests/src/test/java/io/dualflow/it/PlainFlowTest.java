package io.dualflow.it;

import static io.dualflow.it.DefaultsTest.SCAN;
import static io.dualflow.it.DefaultsTest.discs;
import static io.dualflow.it.DefaultsTest.noisy;
import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the preconditioner would cost accuracy, a run gets the plain flow, unless the user says otherwise. */
class PlainFlowTest {
    private final Operator scan = PLUGINS.operator(SCAN);

    @TempDir
    Path folder;

    static double[] blob(int side) {
        return IntStream.range(0, side * side)
                .mapToDouble(i ->
                        Math.exp(-25 * Math.pow(Math.hypot(i % side - 0.45 * side, i / side - 0.5 * side) / side, 2)))
                .toArray();
    }

    private Data scanned(double[] truth) {
        return measured(scan, truth, 0.01);
    }

    private static Data measured(Operator operator, double[] truth, double level) {
        return Data.of(noisy(apply(operator, truth), level, 1))
                .withRelativeNoise(level)
                .withTruth(truth);
    }

    /** Its PSF has {@code side} taps along each axis, and they sum to 1. */
    static Operator gaussianBlur(int side, double width, int... size) {
        int[] shape = Arrays.stream(size).map(length -> side).toArray();
        double[] taps = IntStream.range(0, Space.of(shape).size())
                .mapToDouble(i -> Math.exp(-IntStream.range(0, shape.length)
                        .mapToDouble(axis ->
                                Math.pow((i / (int) Math.pow(side, axis) % side - side / 2) / width, 2) / 2)
                        .sum()))
                .toArray();
        return PLUGINS.operator(Choice.of("convolution")
                .with("size", size)
                .with("psf", new DenseArray(shape, taps))
                .with("normalize", true)
                .with("boundary", "reflect"));
    }

    /** Checks that the default is as accurate as the better of the plain and the preconditioned flow. */
    private static void assertWellChosen(Supplier<Pipeline.Builder> builder, Data data) {
        double chosen = builder.get().build().solve(data).relativeError().orElseThrow();
        double plain = builder.get()
                .integrator(Choice.of("rkc"))
                .build()
                .solve(data)
                .relativeError()
                .orElseThrow();
        double forced = builder.get()
                .precondition(true)
                .build()
                .solve(data)
                .relativeError()
                .orElseThrow();

        assertTrue(chosen <= 1.05 * Math.min(plain, forced), chosen + " against " + plain + " and " + forced);
    }

    @Test
    void aBlurIsLeveledOnlyIfItsWeakBandHoldsSignal() {
        for (Operator blur : List.of(
                gaussianBlur(9, 1.5, 400),
                gaussianBlur(9, 1.5, 70, 45),
                gaussianBlur(9, 0.5, 70, 45),
                gaussianBlur(9, 1.5, 40, 44, 48))) {
            int size = blur.domain().size();
            int line = blur.domain().shape()[blur.domain().shape().length - 1];
            // It does not vanish at the edges of the data, which must not pass for detail.
            double[] slope = IntStream.range(0, size)
                    .mapToDouble(i -> 3 + Math.cos(Math.PI * (i % line + 0.5) / line))
                    .toArray();
            double[] spikes = slope.clone();
            new Random(1).ints(size / 100, 0, size).forEach(i -> spikes[i] += 20);
            double[] detailed = noisy(apply(blur, spikes), 0.002, 1);
            assertTrue(
                    blur.prefersPlainFlow(noisy(apply(blur, slope), 0.002, 1)),
                    blur.domain().toString());
            assertFalse(blur.prefersPlainFlow(detailed), blur.domain().toString());
            detailed[5] = Double.NaN;
            assertTrue(blur.prefersPlainFlow(detailed));
        }
    }

    @Test
    void aSoftImageLosesNothing() {
        Operator blur = gaussianBlur(9, 1, 96, 96);
        double[] soft = apply(gaussianBlur(9, 3, 96, 96), discs(blur.domain()));
        assertWellChosen(() -> Pipeline.builder(blur), measured(blur, soft, 0.02));
    }

    @Test
    void anotherRegularizerLosesNothing() {
        Operator views = PLUGINS.operator(SCAN.with("size", 96).with("views", 90));
        Data data = measured(views, discs(views.domain()), 0.08);
        assertFalse(views.prefersPlainFlow(data.values()));
        assertWellChosen(() -> Pipeline.builder(views).regularizer(Choice.of("l2")), data);
        Pipeline stronger = Pipeline.builder(views)
                .build()
                .withRegularizer(Choice.of("l2-tv").with("strength", 2));
        assertEquals(
                "nesterov", stronger.start(data).settings().get("integrator").name());
    }

    @ParameterizedTest
    @CsvSource({"l2,rkc,false", "l2-tv,nesterov,true"})
    void theAppChoosesByTheRegularizerToo(String regularizer, String integrator, boolean filtered) {
        App.solve(
                folder,
                "solve",
                App.example("tomography.toml"),
                "--set",
                "operator.size=48",
                "--set",
                "operator.bins=69",
                "--set",
                "regularizer.type=" + regularizer);
        String record = Formats.text(folder.resolve("problem.toml"));
        assertTrue(record.contains('"' + integrator + '"') && record.contains("precondition = " + filtered), record);
    }

    @Test
    void edgesAreToldFromSlopesInAnyGeometry() {
        Choice wide = SCAN.with("size", 150);
        for (Choice choice : List.of(
                SCAN,
                wide,
                wide.with("angles", "0..90"),
                wide.with("pixel", 0.4).with("pitch", 1.1),
                wide.with("pixel", 3).with("pitch", 1),
                new Choice("fan-beam", wide.values()).with("source-origin", 300).with("source-detector", 400))) {
            Operator operator = PLUGINS.operator(choice);
            double[] smooth = apply(operator, blob(operator.domain().shape()[0]));
            double[] sharp = apply(operator, discs(operator.domain()));
            for (double level : new double[] {0, 0.03}) {
                assertTrue(operator.prefersPlainFlow(noisy(smooth, level, 1)), choice + " at " + level);
                assertFalse(operator.prefersPlainFlow(noisy(sharp, level, 1)), choice + " at " + level);
            }
            assertFalse(operator.prefersPlainFlow(new double[smooth.length]));
        }
    }

    @Test
    void onePipelineGivesEachObjectItsOwnFlow() {
        Pipeline usual = Pipeline.builder(scan).build();
        Data smooth = scanned(blob(48));
        Result sharp = usual.solve(scanned(discs(scan.domain())));
        Result chosen = usual.solve(smooth);
        Result alone = Pipeline.builder(scan).build().solve(smooth);

        assertEquals("nesterov", sharp.settings().get("integrator").name());
        assertArrayEquals(alone.solution().values(), chosen.solution().values());
        assertWellChosen(() -> Pipeline.builder(scan), smooth);
    }

    @Test
    void theAppRecordsTheChoice() throws IOException {
        double[] y = scanned(blob(48)).values();
        int bins = scan.range().shape()[1];
        Files.write(
                folder.resolve("y.csv"),
                IntStream.range(0, y.length / bins)
                        .mapToObj(view -> Arrays.stream(y, view * bins, (view + 1) * bins)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")))
                        .toList());
        Path problem = Files.writeString(folder.resolve("p.toml"), """
                data = { file = "y.csv", relative-noise = 0.01 }
                operator = { type = "parallel-beam", size = 48, angles = "0..<180" }
                """);
        App.solve(folder.resolve("first"), "solve", problem);
        App.solve(folder.resolve("again"), "solve", folder.resolve("first/problem.toml"));
        App.solve(folder.resolve("forced"), "solve", problem, "--set", "flow.precondition=true");
        String record = Formats.text(folder.resolve("first/problem.toml"));
        assertTrue(record.contains("\"rkc\"") && record.contains("precondition = false"), record);
        assertArrayEquals(App.solution(folder.resolve("first")), App.solution(folder.resolve("again")));
        assertTrue(Formats.text(folder.resolve("forced/problem.toml")).contains("\"nesterov\""));
    }
}
