package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A modality and a correction from outside jars, as {@code new-plugin} writes them. */
class OutsideModalityTest {
    @TempDir
    static Path plugins;

    private static Path readings;

    @TempDir
    Path folder;

    @BeforeAll
    static void build(@TempDir Path scratch) throws IOException {
        App.run("new-plugin", "modality", "sensor", "--out", scratch.resolve("sensor"))
                .expect(0);
        readings = Files.copy(scratch.resolve("sensor/readings.csv"), plugins.resolve("readings.csv"));
        Jars.build(
                plugins.resolve("sensor.jar"),
                Jars.edit(
                        Jars.project(scratch.resolve("sensor")),
                        "Provider {",
                        "Provider { public List<String> corrections() { return List.of(\"spikes\"); }"));
        Jars.build(plugins.resolve("spikes.jar"), Jars.template(scratch, "correction", "spikes"));
        Jars.build(plugins.resolve("bumps.jar"), Jars.template(scratch, "correction", "bumps"));
    }

    private JsonObject solve(String out, Object... command) {
        return App.solve(folder.resolve(out), command, "--plugins", plugins);
    }

    private static List<String> applied(JsonObject result) {
        JsonObject details = result.getAsJsonObject("details");
        return details.has("corrections")
                ? details.getAsJsonArray("corrections").asList().stream()
                        .map(line -> line.getAsString().split(":")[0])
                        .toList()
                : List.of();
    }

    @Test
    void itsCommandHasItsFlagsAndRecoversThePulse() {
        Jars.assertHolds(
                App.run("sensor", "--help", "--plugins", plugins).expect(0).out(),
                "--lag=LAG",
                "Default: spikes.",
                "lags");
        JsonObject result = solve("out", "sensor", readings, "--lag", 2);

        double[] pulse = IntStream.range(0, 60)
                .mapToDouble(i -> i == 10 || i == 30 ? 1.5 : i > 10 && i < 30 ? 3 : 0)
                .toArray();
        assertEquals(0, RandomCase.relativeError(App.solution(folder.resolve("out")), pulse), 0.1);
        assertEquals(3, result.getAsJsonObject("details").get("peak").getAsDouble(), 0.1);
        assertTrue(Formats.text(folder.resolve("out/report.html")).contains("\"peak\""));
        App.run("sensor", readings, "--lag", "-1", "--plugins", plugins).refuses("--lag: lag is -1");
        App.run("sensor", readings).refuses("no command 'sensor'", "--plugins");
    }

    @Test
    void itsRunIsResumedAndSolvedAgain() {
        solve("whole", "sensor", readings);
        App.run(
                        "sensor",
                        readings,
                        "--plugins",
                        plugins,
                        "--set=flow.max-evaluations=40",
                        "--out",
                        folder.resolve("cut"))
                .expect(3);
        App.run("resume", folder.resolve("cut")).refuses("no modality 'sensor'", "--plugins");
        App.run("resume", folder.resolve("cut"), "--plugins", plugins, "--set=flow.max-evaluations=99999")
                .expect(0);
        solve("again", "solve", folder.resolve("whole/problem.toml"));

        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(folder.resolve("cut")));
        assertArrayEquals(App.solution(folder.resolve("whole")), App.solution(folder.resolve("again")));
    }

    @Test
    void correctionsAreDroppedAddedAndReordered() {
        assertEquals(List.of("spikes"), applied(solve("usual", "sensor", readings)));
        assertEquals(List.of(), applied(solve("none", "sensor", readings, "--corrections", "none")));
        assertEquals(
                List.of("bumps", "spikes"), applied(solve("two", "sensor", readings, "--corrections", "bumps,spikes")));
        assertEquals(
                List.of("spikes"),
                applied(solve("changed", "solve", folder.resolve("usual/problem.toml"), "--set=data.lag=2.1")));
        App.run("sensor", readings, "--corrections", "spkies", "--plugins", plugins)
                .refuses("--corrections", "nearest is 'spikes'");
        App.run("sensor", readings, "--set=corrections.spikes.hieght=1", "--plugins", plugins)
                .refuses("nearest is 'height'");
        App.run("sensor", readings, "--set=corrections.bumps.height=1", "--plugins", plugins)
                .refuses("Nothing reads [corrections.bumps]");
    }

    @Test
    void aFileOfFormat1GetsNoCorrectionThatItDoesNotName() throws IOException {
        String data = "[data]\nkind = 'sensor'\nfile = '" + readings + "'\n";

        assertEquals(
                List.of(),
                applied(solve("a", "solve", Files.writeString(folder.resolve("a.toml"), "format = 1\n" + data))));
        assertEquals(
                List.of("spikes"), applied(solve("b", "solve", Files.writeString(folder.resolve("b.toml"), data))));
    }

    @Test
    void aCorrectionMendsABuiltInModalitysData() {
        DenseArray sinogram =
                Samples.sinogram(DefaultsTest.SCAN.with("size", 32).with("bins", 32), 1);
        IntStream.of(70, 205, 333, 500, 660).forEach(i -> sinogram.values()[i] += 2);
        Object[] ct = {"ct", Samples.write(folder.resolve("y.npy"), sinogram), "--angles=0..<180"};
        App.run(ct, "--out", folder.resolve("raw"));
        JsonObject result = solve("mended", ct, "--corrections=spikes", "--set=corrections.spikes.height=20");
        double[] truth = Samples.image(Space.of(32, 32));

        assertTrue(result.toString().contains("spikes: Left out 5 of 768"), result.toString());
        assertTrue(RandomCase.relativeError(App.solution(folder.resolve("mended")), truth)
                < RandomCase.relativeError(App.solution(folder.resolve("raw")), truth) / 2);
        assertFalse(solve("lax", "solve", folder.resolve("mended/problem.toml"), "--set=corrections.spikes.height=1e6")
                .toString()
                .contains("Left out 5"));
    }
}
