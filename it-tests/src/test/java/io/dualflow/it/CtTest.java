package io.dualflow.it;

import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CtTest {
    private static final Choice BEAM =
            Choice.of("parallel-beam").with("size", 64).with("bins", 90);

    @TempDir
    Path folder;

    private JsonObject ct(DenseArray sinogram, Object... flags) {
        return App.solve(
                folder.resolve("out"), "ct", Samples.write(folder.resolve("scan.npy"), sinogram), "--force", flags);
    }

    private double error(int size) {
        return relativeError(App.solution(folder.resolve("out")), Samples.image(Space.of(size, size)));
    }

    private static JsonObject details(JsonObject result) {
        return result.getAsJsonObject("details");
    }

    @ParameterizedTest
    @CsvSource({
        "0..<180,120,41.3",
        "0..180,91,47.8",
        "0..<180,18,40.6",
        "0..360,73,49.2",
        "0..<360,45,43.5",
        "-90..<270,200,20.4",
        "180..0,100,42.1"
    })
    void findsTheCenter(String angles, int views, double center) {
        // Simulated on finer pixels, since at 0° whole pixels would hide any shift of less than a bin.
        Choice fine = BEAM.with("size", 320)
                .with("pixel", 0.2)
                .with("angles", angles)
                .with("views", views)
                .with("center", center);
        JsonObject result = ct(
                Samples.sinogram(fine, 1),
                "--angles=" + angles,
                "--size",
                64,
                "--set=stop.type=a-priori",
                "--set=stop.time=0");
        assertEquals(center, details(result).get("center").getAsDouble(), 0.25);
    }

    @ParameterizedTest
    @CsvSource({"0..<360,180", "0..220,111", "0..<360,72", "0..<360,90", "0..<360,120"})
    void findsTheCenterOfAFan(String angles, int views) {
        Choice fan = new Choice("fan-beam", BEAM.values())
                .with("source-origin", 120)
                .with("source-detector", 240)
                .with("pitch", 2);
        JsonObject result = ct(
                Samples.sinogram(fan.with("angles", angles).with("views", views).with("center", 48.3), 1),
                "--angles",
                angles,
                "--size",
                64,
                "--source-origin",
                120,
                "--source-detector",
                240,
                "--pitch",
                2,
                "--set=regularizer.epsilon=0.02");
        assertEquals(48.3, details(result).get("center").getAsDouble(), 0.25);
        assertTrue(error(64) < 0.1, "The error is " + error(64));
    }

    @Test
    void aFanThatTurnsTheOtherWayIsNamed() {
        Choice fan = new Choice("fan-beam", BEAM.values())
                .with("source-origin", 80)
                .with("source-detector", 160)
                .with("pitch", 2);
        Object[] command = {
            "ct",
            Samples.write(
                    folder.resolve("y.npy"),
                    Samples.sinogram(fan.with("angles", "0..<-360").with("views", 72), 1)),
            "--size=64",
            "--source-origin=80",
            "--source-detector=160",
            "--pitch=2"
        };
        App.run(command, "--angles=0..<360", "--out", folder.resolve("out")).refuses("other direction", "0:-360");
        App.solve(folder.resolve("out"), command, "--angles=0..<-360");
        assertEquals(0, error(64), 0.1);
    }

    @Test
    void degreesAreNotTakenForRadiansButManyTurnsAre() {
        Path scan = Samples.write(
                folder.resolve("y.npy"),
                Samples.sinogram(BEAM.with("angles", "0..<180").with("views", 60), 1));
        App.run("ct", scan, "--angles=0..<180", "--radians", "--out", folder.resolve("out"))
                .refuses("not radians");
        ct(
                Samples.sinogram(
                        BEAM.with("angles", "0..<" + Math.toDegrees(116.5)).with("views", 60), 1),
                "--angles=0..<116.5",
                "--radians",
                "--size=64");
        assertEquals(0, error(64), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"7.5", "31.5"})
    void anOffsetDetectorGivesTheWholeField(double center) {
        JsonObject result = ct(
                Samples.sinogram(
                        BEAM.with("angles", "0..<360")
                                .with("views", 120)
                                .with("bins", 40)
                                .with("center", center),
                        1),
                "--angles=0..<360");
        assertEquals("[]", result.get("warnings").toString());
        assertEquals(0, error(64), 0.1);
    }

    @Test
    void tellsIntensitiesFromLoggedDataAndLeavesBadCountsOut() {
        DenseArray logged = Samples.sinogram(BEAM.with("angles", "0..<180").with("views", 40), 1);
        assertEquals(
                "logged",
                details(ct(logged, "--angles", "0..<180", "--size", 64))
                        .get("input")
                        .getAsString());
        double[] counts = Arrays.stream(logged.values())
                .map(value -> 5000 * Math.exp(-value))
                .toArray();
        counts[130] = 0;
        counts[400] = Double.NaN;
        counts[777] = -3;
        JsonObject result = ct(new DenseArray(logged.shape(), counts), "--angles", "0..<180", "--size", 64);
        assertEquals("intensities", details(result).get("input").getAsString());
        assertTrue(result.get("warnings").toString().matches(".*Left out 3 of 3600.*\\[1, 40].*"), result.toString());
        assertTrue(error(64) < 0.06, "The error is " + error(64));
        App.run("ct", folder.resolve("scan.npy"), "--angles", "0..<180", "--logged", "--out", folder.resolve("forced"));
        assertEquals(
                "logged",
                details(App.result(folder.resolve("forced"))).get("input").getAsString());
    }

    @ParameterizedTest
    @CsvSource({"90,0.08", "37,0.35"})
    void anObjectMayBeWiderThanTheImageAndThanTheDetector(int bins, double allowed) {
        ct(
                Samples.sinogram(
                        BEAM.with("bins", bins).with("angles", "0..<180").with("views", 90), 1),
                "--angles",
                "0..<180",
                "--size",
                24);
        double[] whole = Samples.image(Space.of(64, 64));
        double[] middle = IntStream.range(0, 24 * 24)
                .mapToDouble(i -> whole[(20 + i / 24) * 64 + 20 + i % 24])
                .toArray();
        assertEquals(0, relativeError(App.solution(folder.resolve("out")), middle), allowed);
    }

    @Test
    void namesMistakesInTheAngles() {
        DenseArray sinogram = Samples.sinogram(BEAM.with("angles", "0..<180").with("views", 40), 1);
        Path radians = Samples.write(
                folder.resolve("radians.csv"),
                DenseArray.of(IntStream.range(0, 40)
                        .mapToDouble(i -> Math.PI * i / 40)
                        .toArray()));
        Path scan = Samples.write(folder.resolve("scan.npy"), sinogram);
        DenseArray negated = new DenseArray(
                sinogram.shape(),
                Arrays.stream(sinogram.values()).map(value -> -value).toArray());
        App.run("ct", Samples.write(folder.resolve("negated.npy"), negated), "--angles", "0..<180")
                .refuses("mostly negative");
        App.run("ct", scan).refuses("no angles", "--angles");
        App.run("ct", scan, "--angles", "0..180", "--slices", 1).refuses("slices is 1", "0..0");
        assertTrue(App.run("ct", scan, "--angles", radians, "--size", 64, "--out", folder.resolve("wrong"))
                .err()
                .contains("look like radians"));
        double[] turned = IntStream.range(0, 3600)
                .mapToDouble(i -> sinogram.values()[i % 40 * 90 + i / 40])
                .toArray();
        App.run("ct", Samples.write(scan, new DenseArray(new int[] {90, 40}, turned)), "--angles", radians)
                .refuses("90 x 40", "40 angles", "--transpose");
        ct(
                new DenseArray(new int[] {90, 40}, turned),
                "--angles",
                radians,
                "--radians",
                "--transpose",
                "--size",
                64,
                "--every",
                2);
        assertTrue(error(64) < 0.1, "The error is " + error(64));
        App.solve(folder.resolve("again"), "solve", folder.resolve("out/problem.toml"));
        assertArrayEquals(App.solution(folder.resolve("out")), App.solution(folder.resolve("again")));
    }

    @Test
    void aVolumeSharesItsSettingsAndSurvivesABadAndAnEmptySlice() {
        DenseArray scan = Shared.read(Samples.scan(folder.resolve("scan.npy"), 5, 32));
        Random random = new Random(1);
        Arrays.setAll(
                scan.values(),
                i -> i / 32 % 5 == 1 ? Double.NaN : i / 32 % 5 == 0 ? 0.005 * random.nextGaussian() : scan.values()[i]);
        Path out = folder.resolve("out");
        App.run("ct", Samples.write(folder.resolve("scan.npy"), scan), "--angles", "0..<180", "--out", out)
                .expect(3);
        List<String> lines =
                Formats.text(out.resolve("summary.csv")).lines().skip(1).toList();
        assertEquals(
                List.of("stopped", "failed", "stopped", "stopped", "stopped"),
                lines.stream().map(line -> line.split(",")[2]).toList());
        DenseArray volume = Shared.read(out.resolve("solution.npy"));
        assertArrayEquals(new int[] {5, 32, 32}, volume.shape());
        assertArrayEquals(
                volume.values(), Shared.read(out.resolve("solution.tif")).values(), 1e-7);
        assertTrue(Arrays.stream(volume.values(), 0, 1024).allMatch(value -> value < 1e-3));
        // Alone, with the batch's center and β, a slice comes out the same.
        App.solve(folder.resolve("one"), "solve", out.resolve("problem.toml"), "--set", "data.slices=2");
        assertArrayEquals(Arrays.copyOfRange(volume.values(), 2048, 3072), App.solution(folder.resolve("one")));
        // Mending the bad slice and resuming redoes that slice alone.
        Arrays.setAll(scan.values(), i -> i / 32 % 5 == 1 ? scan.values()[i + 32] : scan.values()[i]);
        Samples.write(folder.resolve("scan.npy"), scan);
        App.run("resume", out).expect(0);
        assertArrayEquals(App.solution(folder.resolve("one")), Arrays.copyOfRange(App.solution(out), 1024, 2048));
    }

    @Test
    void aSpanWithAColonLeavesItsEndOut() {
        assertArrayEquals(
                new double[] {0, -90, -180, -270},
                Parameter.sequence("angles", "").read("0:-360").values(4));
    }
}
