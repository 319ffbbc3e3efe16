package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.Decision;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' own candidates, from the command line and from problem files, and what a choice does when it is cut short. */
class CandidatesTest {
    @TempDir
    Path folder;

    /** Returns the command for 150 Gaussian rows and 300 unknowns, of which 12 are not 0. */
    private Object[] sparse() {
        Random random = new Random(1);
        double[] entries =
                DoubleStream.generate(random::nextGaussian).limit(150 * 300).toArray();
        double[] x = IntStream.range(0, 300)
                .mapToDouble(j -> j % 25 == 0 ? 2 * random.nextGaussian() : 0)
                .toArray();
        double[] y = IntStream.range(0, 150)
                .mapToDouble(i -> IntStream.range(0, 300)
                                .mapToDouble(j -> entries[300 * i + j] * x[j])
                                .sum()
                        + 0.05 * random.nextGaussian())
                .toArray();
        return new Object[] {
            "matrix",
            Samples.write(folder.resolve("a.npy"), new DenseArray(new int[] {150, 300}, entries)),
            Samples.write(folder.resolve("y.npy"), DenseArray.of(y)),
            "--set=data.truth=" + Samples.write(folder.resolve("x.npy"), DenseArray.of(x))
        };
    }

    private static String chosen(JsonObject result) {
        return result.getAsJsonObject("details").get("chosen").getAsString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "--set=data.sigma=0.05"})
    void aSparseAnswerGetsTheElasticNetUnderAnyRule(String flag) {
        JsonObject result = App.solve(folder.resolve("out"), sparse(), "--candidates", "l2,elastic-net", flag);
        App.solve(folder.resolve("again"), "solve", folder.resolve("out/problem.toml"));

        assertEquals("elastic-net", chosen(result));
        // The noise on 19 held-out samples has a norm of 0.22, and the winner's stop should leave little more.
        assertEquals(
                0.22,
                result.getAsJsonObject("details")
                        .getAsJsonArray("candidates")
                        .get(1)
                        .getAsJsonObject()
                        .get("score")
                        .getAsDouble(),
                0.12);
        assertEquals(0, result.get("relativeError").getAsDouble(), 0.05);
        assertArrayEquals(App.solution(folder.resolve("out")), App.solution(folder.resolve("again")));
    }

    private Path problem(String regularizer) throws IOException {
        return Files.writeString(folder.resolve("p.toml"), """
                simulate = { truth = "exp(-(t - 0.5)^2 / 0.02)", relative-noise = 0.01 }
                operator = { type = "fredholm", kernel = "exp(-(s - t)^2 / 0.002)", points = 100 }
                [regularizer]
                """ + regularizer);
    }

    @Test
    void aProblemFileTakesTablesAndOutsideRegularizers() throws IOException {
        Path jar = Jars.build(folder.resolve("mine.jar"), Jars.template(folder, "regularizer", "mine"));
        Path problem = problem(
                "candidates = [{type = 'l2', upper = 0.2}, 'mine', {type = 'l2-tv', strength = 2}]\ntolerance = 0.01");
        Object[] solve = {"solve", problem, "--plugins", jar};
        JsonObject whole = App.solve(folder.resolve("whole"), solve);
        App.run(solve, "--set=flow.max-evaluations=60", "--out", folder.resolve("cut"))
                .expect(3);
        App.run("resume", folder.resolve("cut"), "--plugins", jar, "--set=flow.max-evaluations=999999")
                .expect(0);
        App.solve(folder.resolve("again"), "solve", folder.resolve("whole/problem.toml"), "--plugins", jar);

        assertEquals(
                3, whole.getAsJsonObject("details").getAsJsonArray("candidates").size());
        assertFalse(chosen(whole).contains("upper"));
        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(folder.resolve("cut")));
        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(folder.resolve("again")));
    }

    @Test
    void theFlagReplacesAFilesTypeButKeepsItsBounds() throws IOException {
        App.solve(
                folder.resolve("out"),
                "solve",
                problem("type = 'l2-tv'\nstrength = 2\nlower = 0.1"),
                "--candidates=l2,entropy",
                "--set=stop.type=heuristic");
        assertEquals(
                0.1, Arrays.stream(App.solution(folder.resolve("out"))).min().orElseThrow(), 1e-12);
    }

    @Test
    void mistakesAreRefusedBeforeAnyFolderIsMade() throws IOException {
        Object[] out = {"--out", folder.resolve("out")};
        App.run("solve", problem(""), "--candidates=l2,elastic", out).refuses("--candidates", "elastic-net");
        App.run("solve", problem("candidates = ['l2', {type = 'l2-tv', strenght = 2}]"), out)
                .refuses("p.toml:4", "nearest is 'strength'");
        App.run("solve", problem("candidates = ['l2', 'entropy']\nstrength = 2"), out)
                .refuses("no key 'strength'");
        App.run("solve", problem("type = 'l2'\ncandidates = ['l2', 'entropy']"), out)
                .refuses("both a type and candidates");
        App.run("solve", problem("lower = 0\ncandidates = ['l2', {type = 'l2', lower = 1}]"), out)
                .refuses("Keep one of the two");
        assertFalse(Files.exists(folder.resolve("out")));
    }

    private Object[] command(String kind) {
        if (kind.equals("slice") || kind.equals("slices")) {
            return new Object[] {
                "ct",
                Samples.scan(folder.resolve("scan.npy"), kind.equals("slice") ? 1 : 2, 32),
                "--angles=0:180",
                "--candidates=huber-tv"
            };
        }
        Operator blur = PlainFlowTest.gaussianBlur(7, 1.2, 48, 48);
        Random random = new Random(1);
        double[] counts = Arrays.stream(RandomCase.apply(blur, PlainFlowTest.blob(48)))
                .map(light -> 5 + 200 * light)
                .map(mean -> Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
                .toArray();
        double[] psf = IntStream.range(0, 49)
                .mapToDouble(i -> Math.exp(-Math.pow(Math.hypot(i / 7 - 3, i % 7 - 3) / 1.2, 2) / 2))
                .toArray();
        return new Object[] {
            "deblur",
            Samples.write(folder.resolve("counts.npy"), new DenseArray(new int[] {48, 48}, counts)),
            "--psf",
            Samples.write(folder.resolve("psf.npy"), new DenseArray(new int[] {7, 7}, psf)),
            kind.equals("photons")
                    ? "--quiet"
                    : new Object[] {"--tile=32", kind.equals("tiles") ? "--quiet" : "--candidates=entropy"}
        };
    }

    /**
     * The budget grows by half again and again, so the run is cut among the candidates, between them, and after them.
     */
    @ParameterizedTest
    @ValueSource(strings = {"slice", "slices", "photons", "tiles", "tiles with candidates"})
    void aRunThatIsCutShortAgainAndAgainShowsAStateEachTimeAndEndsTheSame(String kind) {
        Object[] command = command(kind);
        JsonObject whole = App.solve(folder.resolve("whole"), command);
        Path cut = folder.resolve("cut");
        int code = App.run(command, "--set=flow.max-evaluations=5", "--out", cut)
                .expect(3)
                .code();
        for (int budget = 20; code == 3; budget += budget / 2) {
            assertTrue(
                    Arrays.stream(App.solution(cut)).anyMatch(value -> value > 0) || kind.startsWith("tiles"),
                    "zeros below " + budget);
            assertTrue(App.result(cut).get("t").getAsDouble() > 0);
            code = App.run("resume", cut, "--set=flow.max-evaluations=" + budget)
                    .code();
        }

        assertEquals(0, code);
        assertTrue(whole.getAsJsonObject("details").has("chosen"));
        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(cut));
    }

    private static Study scan(Choice more) {
        return Study.of(PLUGINS, more.with("angles", "0:180"), Instrument.scan(Instrument.Specimen.TUBE, 24, 1000));
    }

    @Test
    void aStudyChoosesInsideItsRunAndGoesOnAfterACancel() {
        Study study = scan(Choice.of("ct"));
        assertTrue(study.isChoosing());
        Run run = study.start(0, study.data(0), Map.of());
        run.onProgress(progress -> {
            if (progress.stage().endsWith("0.08")) {
                run.cancel();
            }
        });
        Result cut = run.finish();

        assertEquals(Outcome.INTERRUPTED, cut.outcome());
        assertTrue(study.isChoosing());
        Result whole = scan(Choice.of("ct")).solve(0);
        assertEquals(
                0,
                RandomCase.relativeError(
                        cut.solution().values(), whole.solution().values()),
                0.15);
        assertArrayEquals(whole.solution().values(), study.solve(0).solution().values());
    }

    /** With a second budget of its own, the run after the choice would end as stopped. */
    @Test
    void theSecondsOfTheChoiceCount() {
        Study study = scan(Choice.of("ct").with("flow.max-seconds", 1000));
        Run run = study.start(0, study.data(0), Map.of());
        while (study.isChoosing()) {
            run.step();
        }
        Map<String, double[]> saved = new HashMap<>();
        run.save((name, values) -> saved.put(name, values.clone()));
        assertTrue(saved.get("choice-seconds")[0] > 0);
        saved.get("choice-seconds")[0] = 1000;

        assertEquals(
                Outcome.BUDGET_EXHAUSTED,
                study.start(0, study.data(0), saved).finish().outcome());
    }

    @Test
    void aModalitysOwnChoiceIsNoPartOfTheBudgetOfEvaluations() {
        Result whole = scan(Choice.of("ct")).solve(0);
        assertEquals(
                Outcome.STOPPED,
                scan(Choice.of("ct").with("flow.max-evaluations", whole.evaluations() / 2))
                        .solve(0)
                        .outcome());
    }

    /** A study of an earlier release had another filter, and saved nothing of its choice. */
    @ParameterizedTest
    @ValueSource(strings = {"regularizer.epsilon", "stop.patience"})
    void aStateOfAnotherFlowIsNotCarriedOn(String key) {
        Choice ct = Choice.of("ct").with(key, key.endsWith("epsilon") ? 0.02 : 2);
        Study other = scan(ct.with("operator.filter-knee", 0.02));
        Run run = other.start(0, other.data(0), Map.of());
        run.settings();
        IntStream.range(0, 6).forEach(step -> run.step());
        Map<String, double[]> saved = new HashMap<>();
        run.save((name, values) -> saved.put(name, values.clone()));
        saved.keySet().removeIf(name -> name.startsWith("choice/"));
        Study study = scan(ct);

        assertArrayEquals(
                scan(ct).solve(0).solution().values(),
                study.start(0, study.data(0), saved).finish().solution().values());
    }

    @Test
    void anOutsideRuleThatSaysItValidatesGetsTheCandidates() {
        StoppingRuleProvider auto = PLUGINS.get(StoppingRuleProvider.class, "auto");
        List<Provider> providers = new ArrayList<>(PLUGINS.all(Provider.class));
        providers.add(new StoppingRuleProvider() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public String description() {
                return "";
            }

            @Override
            public List<Parameter<?>> parameters() {
                return auto.parameters();
            }

            @Override
            public boolean validates() {
                return true;
            }

            @Override
            public StoppingRule create(Arguments arguments, double lipschitz) {
                return StoppingRule.firstOf(
                        auto.create(arguments, lipschitz), (trajectory, state) -> Decision.proceed());
            }
        });
        Study study = Study.of(
                Plugins.of(providers),
                Choice.of("ct").with("angles", "0:180").with("stop.type", "mine"),
                Instrument.scan(Instrument.Specimen.TUBE, 24, 1000));

        assertArrayEquals(
                scan(Choice.of("ct")).solve(0).solution().values(),
                study.solve(0).solution().values());
    }
}
