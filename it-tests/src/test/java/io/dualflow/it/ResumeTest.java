package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    @TempDir
    Path folder;

    static Stream<Object[]> everyIntegratorAndRule() {
        return PLUGINS.all(IntegratorProvider.class).stream()
                .flatMap(integrator -> PLUGINS.all(StoppingRuleProvider.class).stream()
                        .map(rule -> new Object[] {integrator.name(), rule.name()}));
    }

    @ParameterizedTest
    @MethodSource("everyIntegratorAndRule")
    void aRunRebuiltFromItsSavedStateAfterEveryStepEndsTheSame(String integrator, String rule) {
        Operator operator = PLUGINS.operator(DefaultsTest.SCAN.with("size", 12).with("views", 10));
        Data data = Data.of(
                        DefaultsTest.noisy(RandomCase.apply(operator, DefaultsTest.discs(operator.domain())), 0.1, 1))
                .withRelativeNoise(0.1);
        Pipeline pipeline = Pipeline.builder(operator)
                .plugins(PLUGINS)
                .precondition(true)
                .integrator(Choice.of(integrator))
                .stop(rule.equals("a-priori") ? Choice.of(rule).with("time", 3) : Choice.of(rule))
                .maxEvaluations(1500)
                .build();
        Result undisturbed = pipeline.solve(data);
        Run run = pipeline.start(data);
        while (run.step()) {
            Map<String, double[]> saved = new HashMap<>();
            run.save((name, values) -> saved.put(name, values.clone()));
            run = pipeline.resume(data, saved);
        }
        assertTrue(undisturbed.history().size() > 3);
        assertEquals(undisturbed.history(), run.finish().history());
        assertArrayEquals(
                undisturbed.solution().values(), run.finish().solution().values());
    }

    private Object[] ct(int slices) {
        return new Object[] {"ct", Samples.scan(folder.resolve("scan.npy"), slices, 32), "--angles", "0..<180"};
    }

    private Path unfinished(Object[] command) {
        App.run(command, "--set", "flow.max-evaluations=45", "--out", folder.resolve("cut"))
                .expect(3);
        return folder.resolve("cut");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aLargerBudgetCarriesOn(int slices) {
        JsonObject whole = App.solve(folder.resolve("whole"), ct(slices));
        Path cut = unfinished(ct(slices));
        App.run("resume", cut, "--set", "stop.patience=9").refuses("solve afresh");
        App.run("resume", cut, "--set", "flow.max-evaluations=100000").expect(0);
        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(cut));
        assertEquals(whole.get("evaluations"), App.result(cut).get("evaluations"));
        assertFalse(Files.exists(cut.resolve("checkpoints")));
        assertTrue(App.run("resume", cut).expect(0).err().contains("nothing to resume"));
    }

    /** With an ε there is nothing to choose. Candidates that the user names are cut short by the budget. */
    @ParameterizedTest
    @ValueSource(strings = {"regularizer.epsilon=0.02", "regularizer.candidates=huber-tv"})
    void changedInputsDamageAndANewerFormatAreToldApartAndDestroyNothing(String key) throws IOException {
        Path cut = unfinished(new Object[] {ct(1), "--set", key, "--set", "regularizer.lower=0"});
        Path checkpoint = cut.resolve("checkpoints/0.checkpoint");
        byte[] good = Files.readAllBytes(checkpoint);
        refusedAfter(cut, checkpoint, changed(good, good.length / 2), "is damaged");
        refusedAfter(cut, checkpoint, Arrays.copyOf(good, good.length / 2), "is damaged");
        refusedAfter(cut, checkpoint, changed(good, 11), "newer DualFlow");
        byte[] scan = Files.readAllBytes(folder.resolve("scan.npy"));
        refusedAfter(cut, folder.resolve("scan.npy"), changed(scan, scan.length - 8), "inputs have changed");
        String problem = Files.readString(cut.resolve("problem.toml"));
        refusedAfter(
                cut,
                cut.resolve("problem.toml"),
                problem.replace("lower = 0", "lower = -1").getBytes(StandardCharsets.UTF_8),
                "inputs have changed");
        App.run("resume", cut, "--set", "flow.max-evaluations=100000").expect(0);
    }

    private static byte[] changed(byte[] bytes, int at) {
        byte[] copy = bytes.clone();
        copy[at]++;
        return copy;
    }

    private static void refusedAfter(Path cut, Path file, byte[] content, String message) throws IOException {
        byte[] before = Files.readAllBytes(file);
        Files.write(file, content);
        Map<Path, Integer> contents = contents(cut);
        App.run("resume", cut, "--set", "flow.max-evaluations=100000").refuses(message, "Nothing was changed");
        assertEquals(contents, contents(cut));
        Files.write(file, before);
    }

    private static Map<Path, Integer> contents(Path root) throws IOException {
        Map<Path, Integer> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return hashes;
    }

    @Test
    void aSecondProcessIsKeptOut() throws Exception {
        Path cut = unfinished(ct(1));
        try (FileChannel channel = FileChannel.open(cut.resolve(".lock"), StandardOpenOption.WRITE)) {
            channel.lock();
            App.finish(App.process(List.of(), "resume", cut)).refuses("Another DualFlow process");
        }
    }

    /**
     * The fixtures were written by the first release, and must never be regenerated. A later release may go on from
     * them in a better way, so they are held to what is stored, and not to a fresh run.
     */
    @ParameterizedTest
    @ValueSource(strings = {"single", "batch", "complete"})
    void foldersOfFormat1StillOpen(String name) throws IOException {
        Path fixtures = App.ROOT.resolve("it-tests/src/test/resources/format-1");
        try (Stream<Path> files = Files.walk(fixtures)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(fixtures.relativize(file).toString()));
            }
        }
        Path stored = folder.resolve(name);
        double[] before = App.solution(stored);
        JsonObject fresh = App.solve(
                folder.resolve("fresh"),
                "solve",
                stored.resolve("problem.toml"),
                "--set",
                "flow.max-evaluations=100000");
        App.run("resume", stored, "--set", "flow.max-evaluations=100000").expect(0);

        assertEquals(before.length, App.solution(stored).length);
        assertEquals(before.length, App.solution(folder.resolve("fresh")).length);
        for (JsonObject result : List.of(fresh, App.result(stored))) {
            assertTrue(
                    result.get("residual").getAsDouble() < result.get("noise").getAsDouble(), result.toString());
        }
        if (name.equals("complete")) {
            assertArrayEquals(before, App.solution(stored));
        }
    }
}
