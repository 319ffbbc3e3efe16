package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static io.dualflow.it.RandomCase.plus;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.app.source.Source;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user gets who sets nothing. */
class DefaultsTest {
    static final Choice SCAN = Choice.of("parallel-beam")
            .with("size", 48)
            .with("angles", "0..<180")
            .with("views", 24);
    private static final Choice BLUR = Choice.of("convolution").with("size", 40).with("psf", new double[][] {
        {1, 2, 1, 0}, {2, 4, 3, 1}, {1, 3, 3, 2}
    });
    private static final Choice CURVE =
            Choice.of("fredholm").with("kernel", "exp(-(s - t)^2 / 0.005)").with("points", 150);

    @TempDir
    Path folder;

    /** Two overlapping discs, or on a curve two steps. */
    static double[] discs(Space space) {
        int[] shape = space.shape();
        int columns = shape[shape.length - 1];
        return IntStream.range(0, space.size())
                .mapToDouble(i -> {
                    double x = (double) (i % columns) / columns;
                    double y = shape.length == 1 ? 0.5 : (double) (i / columns) / shape[0];
                    return (Math.hypot(x - 0.45, y - 0.5) < 0.33 ? 1 : 0)
                            + (Math.hypot(x - 0.6, y - 0.42) < 0.12 ? 0.7 : 0);
                })
                .toArray();
    }

    static double[] noisy(double[] exact, double relative, long seed) {
        Random random = new Random(seed);
        double[] noise =
                DoubleStream.generate(random::nextGaussian).limit(exact.length).toArray();
        Space space = Space.of(exact.length);
        return plus(exact, relative * space.norm(exact) / space.norm(noise), noise);
    }

    private static Study example(String name) {
        return new Source(ProblemFile.read(App.example(name + ".toml")), PLUGINS, Formats.load()).study();
    }

    @Test
    void autoIsNearTheBestOfTheTrajectoryOnSixClassicProblems() {
        DescriptiveStatistics ratios = new DescriptiveStatistics();
        for (String name : List.of("shaw", "phillips", "baart", "gravity", "foxgood", "deriv2")) {
            Study study = example(name);
            Operator operator = study.operator();
            double[] truth = study.data(0).truth().orElseThrow();
            Pipeline auto = Pipeline.builder(operator).build();
            for (int trial = 0; trial < Sweep.size(3, 15); trial++) {
                Data data = Data.of(noisy(apply(operator, truth), new double[] {0.05, 0.01, 0.001}[trial % 3], trial))
                        .withTruth(truth);
                Result result = auto.solve(data);
                assertEquals(Outcome.STOPPED, result.outcome(), name);
                // The best point may lie far beyond the end of the rule's own search.
                Result longer = Pipeline.builder(operator)
                        .plugins(PLUGINS)
                        .stop(Choice.of("a-priori").with("time", 300 * result.time()))
                        .build()
                        .solve(data);
                ratios.addValue(result.relativeError().orElseThrow()
                        / longer.history().stream()
                                .mapToDouble(Result.Step::error)
                                .min()
                                .orElseThrow());
            }
        }
        System.out.println(
                "auto over best: median " + ratios.getPercentile(50) + ", 90th percentile " + ratios.getPercentile(90));
        assertTrue(ratios.getPercentile(50) <= 1.5 && ratios.getPercentile(90) <= 3);
    }

    @Test
    void unitsOnlyRescaleTheSolution() {
        // The units of the data and of the operator. Powers of 2 change no rounding, which a convolution in single
        // precision would show.
        double[][] units = {{0x1p-30, 1}, {0x1p30, 1}, {1, 0x1p-30}, {1, 0x1p30}};
        Map<Choice, DoubleFunction<Choice>> scaled = Map.of(
                SCAN, unit -> SCAN.with("pitch", unit),
                BLUR,
                        unit -> BLUR.with(
                                "psf",
                                new DenseArray(
                                        new int[] {3, 4},
                                        DoubleStream.of(1, 2, 1, 0, 2, 4, 3, 1, 1, 3, 3, 2)
                                                .map(tap -> tap * unit)
                                                .toArray())),
                CURVE,
                        unit -> CURVE.with(
                                "kernel", unit + " * " + CURVE.values().get("kernel")));
        scaled.forEach((plain, inUnit) -> {
            Operator operator = PLUGINS.operator(plain);
            double[] y = noisy(apply(operator, discs(operator.domain())), 0.02, 1);
            for (Choice regularizer : List.of(operator.usualRegularizer(), Choice.of("elastic-net"))) {
                double[] first = solution(operator, regularizer, y);
                for (double[] unit : units) {
                    double[] second = solution(
                            PLUGINS.operator(inUnit.apply(unit[1])),
                            regularizer,
                            plus(new double[y.length], unit[0], y));
                    assertEquals(
                            0,
                            relativeError(plus(new double[first.length], unit[1] / unit[0], second), first),
                            1e-6,
                            plain.name() + " in the units " + Arrays.toString(unit));
                }
            }
        });
    }

    private static double[] solution(Operator operator, Choice regularizer, double[] y) {
        return Pipeline.builder(operator)
                .regularizer(regularizer)
                .build()
                .solve(Data.of(y))
                .solution()
                .values();
    }

    @ParameterizedTest
    @CsvSource({"0.03,true", "0.01,false", "0.003,false"})
    void theFastDefaultIsWithinFivePercentOfThePlainFlow(double level, boolean drownsTheBlursWeakBand) {
        for (Choice choice : List.of(SCAN, SCAN.with("views", 90), SCAN.with("angles", "0..100"), BLUR)) {
            Operator operator = PLUGINS.operator(choice);
            double[] truth = discs(operator.domain());
            Data data = Data.of(noisy(apply(operator, truth), level, 1))
                    .withRelativeNoise(level)
                    .withTruth(truth);
            Result fast = Pipeline.builder(operator).build().solve(data);
            Result plain = Pipeline.builder(operator)
                    .integrator(Choice.of("rkc"))
                    .build()
                    .solve(data);
            assertTrue(
                    fast.relativeError().orElseThrow()
                            <= 1.05 * plain.relativeError().orElseThrow(),
                    choice + ": " + fast.relativeError() + " against " + plain.relativeError());
            boolean mayTie = drownsTheBlursWeakBand && choice.equals(BLUR);
            assertTrue(fast.evaluations() < plain.evaluations() + (mayTie ? 1 : 0), choice.toString());
        }
    }

    @Test
    void resultsDoNotDependOnTheNumberOfThreads() {
        for (Choice choice : List.of(
                SCAN.with("size", 200),
                BLUR.with("size", 190),
                CURVE.with("points", 603),
                new Choice("fan-beam", SCAN.values())
                        .with("size", 90)
                        .with("source-origin", 300)
                        .with("source-detector", 400))) {
            Operator operator = PLUGINS.operator(choice);
            Data data = Data.of(noisy(apply(operator, discs(operator.domain())), 0.03, 1))
                    .withRelativeNoise(0.03);
            IntFunction<double[]> solve = threads -> Parallel.withThreads(
                    threads,
                    () -> Pipeline.builder(operator)
                            .build()
                            .solve(data)
                            .solution()
                            .values());
            assertArrayEquals(solve.apply(1), solve.apply(3), choice.name());
        }
    }

    @Test
    void badSamplesAreLeftOutAndNeverSpread() {
        Operator operator = PLUGINS.operator(SCAN);
        double[] truth = discs(operator.domain());
        double[] y = noisy(apply(operator, truth), 0.01, 1);
        double[] weights = new double[y.length];
        Arrays.setAll(weights, i -> i % 97 == 30 ? 0 : 1);
        Pipeline pipeline = Pipeline.builder(operator).build();
        Result masked = pipeline.solve(Data.of(y).withWeights(weights).withTruth(truth));
        Result holed = pipeline.solve(Data.of(
                IntStream.range(0, y.length).mapToDouble(i -> y[i] / weights[i]).toArray()));
        assertArrayEquals(masked.solution().values(), holed.solution().values());
        assertTrue(
                masked.relativeError().orElseThrow() < 0.06,
                masked.relativeError().toString());
        assertTrue(
                holed.warnings().get(0).contains("Left out 17 of 1656 samples")
                        && holed.warnings().get(0).contains("[0, 30]"),
                holed.warnings().toString());
    }

    @Test
    void weightsGiveTheWeightedMean() {
        Operator twice = PLUGINS.operator(Choice.of("matrix").with("file", new double[][] {{1}, {1}}));
        Result result = Pipeline.builder(twice)
                .stop(Choice.of("a-priori").with("time", 100))
                .build()
                .solve(Data.of(new double[] {1, 5}).withWeights(new double[] {3, 1}));
        assertEquals(2, result.solution().values()[0], 1e-9);
        assertEquals(Math.sqrt(12), result.residual(), 1e-9);
    }

    @Test
    void autoSolvesAWellPosedSystem() {
        Random random = new Random(1);
        for (int size : new int[] {5, 100}) {
            double[][] matrix = new double[size][size];
            for (int i = 0; i < size; i++) {
                int row = i;
                Arrays.setAll(matrix[i], column -> column == row ? 4 : Math.abs(column - row) == 1 ? -1 : 0);
            }
            Operator operator = PLUGINS.operator(Choice.of("matrix").with("file", matrix));
            double[] smooth = IntStream.range(0, size)
                    .mapToDouble(i -> Math.sin(3.0 * (i + 1) / size))
                    .toArray();
            for (double[] truth : List.of(smooth, random.doubles(size, -1, 1).toArray())) {
                Result result = Pipeline.builder(operator)
                        .build()
                        .solve(Data.of(noisy(apply(operator, truth), 1e-3, 1)).withTruth(truth));
                assertEquals(Outcome.STOPPED, result.outcome());
                assertEquals(0, result.relativeError().orElseThrow(), 3e-3);
            }
        }
    }

    @Test
    void zeroDataGiveZero() {
        for (Choice choice : List.of(SCAN, BLUR, CURVE)) {
            Operator operator = PLUGINS.operator(choice);
            Result result = Pipeline.builder(operator)
                    .build()
                    .solve(Data.of(new double[operator.range().size()]));
            assertEquals(Outcome.STOPPED, result.outcome());
            assertTrue(Arrays.stream(result.solution().values()).allMatch(value -> value == 0));
        }
    }

    @Test
    void everyApplicationIsCounted() {
        Operator curve = PLUGINS.operator(CURVE);
        AtomicLong calls = new AtomicLong();
        Operator counting = Operator.of(
                curve.domain(),
                curve.range(),
                (x, y) -> {
                    calls.incrementAndGet();
                    curve.apply(x, y);
                },
                curve::adjoint);
        Data data = Data.of(noisy(apply(curve, discs(curve.domain())), 0.01, 1));
        assertEquals(
                Pipeline.builder(counting)
                        .regularizer(Choice.of("l2-tv"))
                        .build()
                        .solve(data)
                        .evaluations(),
                calls.get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"shaw", "phillips", "baart", "gravity", "foxgood", "deriv2"})
    void aNoiseLevelTenTimesTooSmallStallsWithAGoodState(String name) {
        Study study = example(name);
        Operator operator = study.operator();
        Data data = study.data(0);
        Result result = Pipeline.builder(operator).build().solve(data.withRelativeNoise(0.001));
        assertEquals(Outcome.STALLED, result.outcome());
        assertTrue(
                result.evaluations() < 20_000 && result.relativeError().orElseThrow() < 0.4,
                result.evaluations() + ", " + result.relativeError());
    }

    @ParameterizedTest
    @CsvSource({
        "tomography,0.07",
        "density,0.02",
        "sparse,0.02",
        "deblur,0.05",
        "shaw,0.2",
        "phillips,0.05",
        "baart,0.25",
        "gravity,0.06",
        "foxgood,0.05",
        "deriv2,0.3"
    })
    void eachExampleSolvesAndItsRecordGivesTheSameResultAgain(String name, double error) {
        JsonObject result = App.solve(folder.resolve("first"), "solve", App.example(name + ".toml"));
        assertTrue(result.get("relativeError").getAsDouble() < error, result.toString());
        App.solve(folder.resolve("again"), "solve", folder.resolve("first/problem.toml"));
        assertArrayEquals(App.solution(folder.resolve("first")), App.solution(folder.resolve("again")));
        assertEquals(
                Formats.text(folder.resolve("first/problem.toml")), Formats.text(folder.resolve("again/problem.toml")));
    }
}
