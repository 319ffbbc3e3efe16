package io.dualflow.it;

import static io.dualflow.it.DefaultsTest.SCAN;
import static io.dualflow.it.RandomCase.PLUGINS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library and the app settle the same defaults, and a modality works on arrays in memory. */
class StudyTest {
    private static final Choice CT = Choice.of("ct").with("angles", "0..<180");

    private final DenseArray sinogram = Samples.sinogram(SCAN.with("size", 32).with("bins", 32), 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"l2-tv,relative-noise", "l2-tv,sigma", "l2,sigma", "elastic-net,relative-noise"})
    void aNamedRegularizerGivesTheSameInTheLibraryAndTheApp(String regularizer, String level) throws IOException {
        Operator wedge = PLUGINS.operator(SCAN.with("size", 32).with("bins", 32).with("angles", "0..100"));
        DenseArray y = Samples.sinogram(SCAN.with("size", 32).with("bins", 32).with("angles", "0..100"), 1);
        Samples.write(folder.resolve("y.npy"), y);
        Path problem = Files.writeString(folder.resolve("p.toml"), """
                data = { file = "y.npy", %s = 0.005 }
                operator = { type = "parallel-beam", angles = "0..100" }
                regularizer = { type = "%s" }
                """.formatted(level, regularizer));
        App.solve(folder.resolve("out"), "solve", problem);

        Data data =
                level.equals("sigma") ? Data.of(y).withSigma(0.005) : Data.of(y).withRelativeNoise(0.005);
        Result result = Pipeline.builder(wedge)
                .regularizer(Choice.of(regularizer))
                .build()
                .solve(data);
        assertArrayEquals(App.solution(folder.resolve("out")), result.solution().values());
    }

    @Test
    void namingTheUsualRegularizerChangesNothing() {
        Pipeline.Builder builder =
                Pipeline.builder(PLUGINS.operator(SCAN.with("size", 32).with("bins", 32)));
        Result unnamed = builder.build().solve(Data.of(sinogram));
        Result named = builder.regularizer(Choice.of("l2-tv")).build().solve(Data.of(sinogram));

        assertEquals(unnamed.settings(), named.settings());
        assertEquals(0.0, named.settings().get("regularizer").values().get("lower"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"l2", "elastic-net"})
    void aScansBoundSurvivesAnotherRegularizerUnlessTheUserLiftsIt(String regularizer) {
        Object[] command = {
            "ct",
            Samples.write(folder.resolve("y.npy"), sinogram),
            "--angles=0..<180",
            "--set=regularizer.type=" + regularizer
        };
        App.solve(folder.resolve("bound"), command);
        App.solve(folder.resolve("free"), command, "--set=regularizer.lower=-inf");

        assertEquals(
                0, Arrays.stream(App.solution(folder.resolve("bound"))).min().orElseThrow(), 0);
        assertTrue(Formats.text(folder.resolve("bound/problem.toml")).contains("\nlower = 0"));
        assertTrue(Formats.text(folder.resolve("free/problem.toml")).contains("\nlower = -inf"));
    }

    @Test
    void anOutsideRegularizerGetsTheBoundOrAWarningAndMayAskForThePreconditioner() throws IOException {
        Map<String, String> template = Jars.template(folder, "regularizer", "mine");
        Path bounded = Jars.build(
                folder.resolve("bounded.jar"),
                Jars.edit(template, "Provider {", "Provider { public boolean removesNoise() { return true; }"));
        Path free = Jars.build(
                folder.resolve("free.jar"), Jars.edit(template, "LEVEL, Bounds.LOWER, Bounds.UPPER", "LEVEL"));
        Object[] command = {
            "ct", Samples.write(folder.resolve("y.npy"), sinogram), "--angles=0..<180", "--set=regularizer.type=mine"
        };

        assertFalse(App.solve(folder.resolve("a"), command, "--plugins", bounded)
                .toString()
                .contains("no key 'lower'"));
        assertTrue(App.solve(folder.resolve("b"), command, "--plugins", free)
                .toString()
                .contains("no key 'lower'"));
        Jars.assertHolds(
                Formats.text(folder.resolve("a/problem.toml")), "lower = 0", "precondition = true", "nesterov");
        Jars.assertHolds(Formats.text(folder.resolve("b/problem.toml")), "precondition = false", "rkc");
    }

    @Test
    void verboseSaysWhyEachValueWasChosen() {
        String log = App.run(
                        "ct",
                        Samples.write(folder.resolve("y.npy"), sinogram),
                        "--angles=0..<180",
                        "-v",
                        "--out",
                        folder.resolve("out"))
                .expect(0)
                .err();

        Jars.assertHolds(
                log,
                "regularizer.lower is 0: the modality suggests it",
                "integrator.type is nesterov: the operator suggests it",
                "regularizer.max-iterations is 100: it is the default",
                "operator.bins is 32: it was derived");
    }

    @Test
    void flatsAndDarksInMemoryAreDividedOutOfEachSlice() {
        int[] shape = {24, 2, 32};
        double[] flat = new Random(1).doubles(2 * 32, 900, 1100).toArray();
        double[] dark = new Random(2).doubles(2 * 32, 90, 110).toArray();
        double[] counts = new double[24 * 2 * 32];
        Arrays.setAll(
                counts,
                i -> dark[i % 64]
                        + (flat[i % 64] - dark[i % 64])
                                * Math.exp(-(1 + i / 32 % 2) * sinogram.values()[i / 64 * 32 + i % 32]));
        Study study = Study.of(
                CT.with("corrections", "none"),
                Input.of(
                        new DenseArray(shape, counts),
                        Map.of(
                                "flats",
                                new DenseArray(new int[] {1, 2, 32}, flat),
                                "darks",
                                new DenseArray(new int[] {2, 32}, dark))));

        assertEquals(List.of("slice 0", "slice 1"), study.items());
        assertArrayEquals(sinogram.values(), study.data(0).values(), 1e-12);
        assertArrayEquals(
                RandomCase.plus(sinogram.values(), 1, sinogram.values()),
                study.data(1).values(),
                1e-12);
        assertEquals(15.5, (Double) study.solve(1).details().get("center"), 0.25);
    }

    @Test
    void aResultHoldsTheWarningsOfItsStudy() {
        double[] times = IntStream.rangeClosed(1, 30).asDoubleStream().toArray();
        double[] rising = DefaultsTest.noisy(
                Arrays.stream(times).map(t -> 1 - Math.exp(-t / 5)).toArray(), 0.01, 1);
        Study study = Study.of(
                Choice.of("decay").with("flow.max-evaluations", 100), Input.columns(List.of("t", "y"), times, rising));

        assertTrue(study.solve(0).warnings().get(0).contains("--kernel t1"));
    }

    @ParameterizedTest
    @CsvSource({
        "centre,no key 'centre'",
        "operator.centre,nearest is 'center'",
        "regulariser.beta,Nothing reads [regulariser]",
        "corrections.spots.width,Nothing reads [corrections.spots]",
        "corrections,must be a list of names"
    })
    void aMistakenKeyIsRefused(String key, String message) {
        Jars.assertHolds(
                assertThrows(InputException.class, () -> Study.of(CT.with(key, 1), Input.of(sinogram)))
                        .getMessage(),
                message);
    }

    @Test
    void flatsThatDoNotFitAreRefused() {
        Input input = Input.of(sinogram, Map.of("flats", DenseArray.of(1, 2, 3)));

        Jars.assertHolds(
                assertThrows(InputException.class, () -> Study.of(CT, input)).getMessage(), "are 3", "1 x 32");
    }
}
