package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.BatchListener;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Progress;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the items and the tiles of a batch share, and what they must not. */
class BatchTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"noise", "relative-noise"})
    void eachTileGetsItsOwnShareOfTheNoise(String key) {
        Operator blur = PlainFlowTest.gaussianBlur(7, 1.5, 64, 64);
        double[] truth = DefaultsTest.discs(blur.domain());
        double[] sharp = RandomCase.apply(blur, truth);
        Input input = Input.of(new DenseArray(new int[] {64, 64}, DefaultsTest.noisy(sharp, 0.02, 1)));
        Choice deblur = Choice.of("deblur")
                .with("gaussian", 1.5)
                .with(key, key.equals("noise") ? 0.02 * blur.range().norm(sharp) : 0.02);
        Study tiled = Study.of(PLUGINS, deblur.with("tile", 32), input);

        double whole = RandomCase.relativeError(
                Study.of(PLUGINS, deblur, input).solve(0).solution().values(), truth);
        double joined = RandomCase.relativeError(
                tiled.join(tile -> tiled.solve(tile).solution().values()).values(), truth);
        assertTrue(tiled.items().size() >= 9 && joined < 1.1 * whole, joined + " against " + whole);
    }

    @Test
    void tauCountsOnlyTheSamplesThatAreFitted() {
        Operator blur = PlainFlowTest.gaussianBlur(7, 1.5, 64, 64);
        double[] weights =
                IntStream.range(0, 64 * 64).mapToDouble(i -> i < 200 ? 1 : 0).toArray();
        Data data =
                Data.of(DefaultsTest.discs(blur.range())).withWeights(weights).withSigma(0.1);

        // 1 + √(2/200)
        assertEquals(
                1.1,
                Pipeline.builder(blur)
                        .build()
                        .start(data)
                        .settings()
                        .get("stop")
                        .values()
                        .get("tau"));
    }

    @Test
    void anyExceptionOfOneItemSparesTheOthers() throws IOException {
        Path jar = Jars.build(
                folder.resolve("picky.jar"),
                Jars.edit(
                        Jars.template(folder, "correction", "picky"),
                        "return data -> {",
                        "return data -> { if (data.values()[0] == 7) { throw new IllegalStateException(\"seven\"); }"));
        Path a = Files.writeString(folder.resolve("a.csv"), "2 0\n0 1\n1 1\n");
        Path y = Files.writeString(folder.resolve("y.csv"), "20 7 2\n10 1 1\n20 4 2\n");

        App.run(
                        "matrix",
                        a,
                        y,
                        "--set=data.corrections=picky",
                        "--noise=1e-6",
                        "--plugins",
                        jar,
                        "--out",
                        folder.resolve("out"))
                .expect(3);
        List<String> lines = Files.readAllLines(folder.resolve("out/summary.csv"));
        Jars.assertHolds(lines.get(2), "failed", "seven");
        Jars.assertHolds(lines.get(3), "stopped");
    }

    @Test
    void aProgramGetsEachResultAndTheProgressOfTheWhole() {
        Study study = Study.of(
                PLUGINS,
                Choice.of("ct").with("angles", "0:180"),
                Input.of(Shared.read(Samples.scan(folder.resolve("scan.npy"), 3, 32))));
        Map<Integer, double[]> solutions = new ConcurrentHashMap<>();
        List<Progress> seen = new ArrayList<>();
        study.solveAll(new BatchListener() {
            @Override
            public void finished(int item, Result result) {
                solutions.put(item, result.solution().values());
            }

            @Override
            public void progress(Progress progress) {
                seen.add(progress);
            }
        });

        assertArrayEquals(
                study.join(item -> study.solve(item).solution().values()).values(),
                study.join(solutions::get).values());
        assertEquals("trying huber-tv, epsilon 0.02", seen.get(0).stage());
        assertEquals(1, seen.get(seen.size() - 1).share());
    }
}
