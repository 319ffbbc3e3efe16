package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ct --cone}, on a long rod in a wide cone. */
class ConeTest {

    private static final Scanner UPRIGHT = new Scanner(48, 12, 1.3, 0);
    private static final double[] TRUTH = UPRIGHT.truth(48);

    /** For tests of something other than the choice, which is two thirds of a solve. */
    private static final String NO_CHOICE = "--set=regularizer.epsilon=0";

    @TempDir
    static Path shared;

    private static Object[] command;
    private static double[] whole;

    @TempDir
    Path folder;

    @BeforeAll
    static void solveWhole() {
        command = new Object[] {"ct", Samples.write(shared.resolve("scan.npy"), UPRIGHT.counts(40)), UPRIGHT.flags()};
        App.solve(shared.resolve("whole"), command);
        whole = App.solution(shared.resolve("whole"));
    }

    static double error(String name, double[] values, double[] truth) {
        double error = RandomCase.relativeError(values, truth);
        System.out.printf("%s: %.4f%n", name, error);
        return error;
    }

    static double center(JsonObject result) {
        return result.getAsJsonObject("details").get("center").getAsDouble();
    }

    @Test
    void theVolumeIsRightUpToItsEndsWithItsCenterFound() {
        JsonObject result = App.result(shared.resolve("whole"));
        assertEquals(23.5 + 1.3, center(result), 0.15);
        assertEquals("[]", result.get("warnings").toString());
        assertEquals(0, error("cone", whole, TRUTH), 0.05);
        // The rod goes on, so the outermost slices are seen only in part.
        assertEquals(0, error("its top", Arrays.copyOf(whole, 6 * 48 * 48), Arrays.copyOf(TRUTH, 6 * 48 * 48)), 0.07);
    }

    @Test
    void slabsAgreeWithTheWhole() {
        App.solve(folder.resolve("slabs"), command, "--slab", 22);
        assertEquals(0, error("slabs less whole", App.solution(folder.resolve("slabs")), whole), 0.02);
        Jars.assertHolds(Formats.text(folder.resolve("slabs/report.html")), "Whole volume, z = 47");
    }

    @Test
    void someSlicesAreThoseOfTheWhole() {
        App.solve(folder.resolve("part"), command, "--slices", "8..17", NO_CHOICE);
        double[] part = App.solution(folder.resolve("part"));
        assertEquals(0, error("ten slices", part, Arrays.copyOfRange(TRUTH, 8 * 48 * 48, 18 * 48 * 48)), 0.05);
        assertFalse(Formats.text(folder.resolve("part/problem.toml")).contains("slab"));
    }

    @Test
    void slabsCanBeResumed() {
        solveAndResume(26, "--slab", 16);
        assertEquals(
                4, Formats.text(folder.resolve("uncut/summary.csv")).lines().count(), "a header and three slabs");
    }

    @Test
    void someSlicesCanBeResumedAndSolvedAgain() {
        // With over 32 rows, the scan is validated on an excerpt.
        double[] part = solveAndResume(34, "--slices", "6..13");

        App.solve(folder.resolve("again"), "solve", folder.resolve("uncut/problem.toml"));
        // The stored step is the whole volume's, and now paces the rehearsal on its excerpt too.
        assertEquals(0, error("solved again", App.solution(folder.resolve("again")), part), 0.005);
    }

    /** Returns the solution of a small scan, which a run that is cut short and resumed must give too. */
    private double[] solveAndResume(int side, Object... flags) {
        Scanner scanner = new Scanner(side, 12, 1.3, 0);
        Object[] small = {
            "ct", Samples.write(folder.resolve("small.npy"), scanner.dimCounts(30)), scanner.flags(), flags
        };
        App.solve(folder.resolve("uncut"), small);
        double[] uncut = App.solution(folder.resolve("uncut"));

        App.run(small, "--set", "flow.max-evaluations=20", "--out", folder.resolve("cut"))
                .expect(3);
        App.run("resume", folder.resolve("cut"), "--set", "flow.max-evaluations=9000")
                .expect(0);
        assertArrayEquals(uncut, App.solution(folder.resolve("cut")));
        return uncut;
    }

    @Test
    void binningKeepsTheUnitsAndTheCenter() {
        assertEquals(23.5 + 1.3, center(App.solve(folder.resolve("cone"), command, "--bin", 2)), 0.3);
        assertEquals(0, error("binned", App.solution(folder.resolve("cone")), UPRIGHT.truth(24)), 0.05);
        App.solve(
                folder.resolve("fan"),
                Arrays.copyOf(command, 2),
                Arrays.copyOfRange(UPRIGHT.flags(), 1, 9),
                "--bin",
                2,
                "--slices",
                "24..25",
                "--center",
                24.8);
        assertEquals(
                0,
                error(
                        "binned fan",
                        App.solution(folder.resolve("fan")),
                        Arrays.copyOfRange(UPRIGHT.truth(24), 12 * 576, 13 * 576)),
                0.05);
    }

    @Test
    void faultsOfTheDetectorAndTheBeamAreCorrected() {
        DenseArray scan = UPRIGHT.counts(40);
        double[] counts = scan.values();
        Random random = new Random(2);
        double[] beam = random.doubles(40, 0.9, 1.1).toArray();
        double[] gains =
                random.doubles(48 * 48).map(chance -> chance < 0.03 ? 0.88 : 1).toArray();
        Arrays.setAll(
                counts,
                i -> i % 2304 == 1000
                        ? 0
                        : Math.rint(counts[i] * beam[i / 2304] * gains[i % 2304]) + (i % 997 == 0 ? 30_000 : 0));
        Object[] faulty = {
            "ct",
            Samples.write(folder.resolve("faulty.npy"), scan),
            UPRIGHT.flags(),
            "--open-beam",
            Scanner.WHITE,
            NO_CHOICE
        };
        Jars.assertHolds(
                App.solve(folder.resolve("mended"), faulty).toString(),
                "[view, row, bin] [0, 20, 40]",
                "an offset of its own");
        App.run(faulty, "--corrections", "none", "--out", folder.resolve("raw"));
        assertTrue(error("corrected", App.solution(folder.resolve("mended")), TRUTH)
                < 0.6 * error("not corrected", App.solution(folder.resolve("raw")), TRUTH));
    }

    @Test
    void whatCannotFitIsRefusedWithAWayThatDoes() throws Exception {
        Path scan = Samples.write(folder.resolve("large.npy"), new Scanner(96, 5, 0, 0).dimCounts(60));
        Object[] large = {"ct", scan, new Scanner(96, 5, 0, 0).flags(), "--out", folder.resolve("out")};
        App.Output refusal = App.finish(App.process(List.of("-Xmx100m"), large));
        refusal.refuses("needs a heap of", "--bin 2", "JAVA_OPTS=-Xmx1g");
        App.finish(App.process(List.of("-Xmx100m"), large, "--slab", 50)).refuses("A slab of 50");
        assertFalse(Files.exists(folder.resolve("out")));
        Jars.assertHolds(
                App.finish(App.process(List.of("-Xmx100m"), large, "--bin", 2))
                        .expect(0)
                        .err(),
                "slabs of");
    }

    @Test
    void mistakesAreNamed() {
        App.run("ct", command[1], "--angles", "0..<360", "--cone").refuses("--source-origin");
        App.run("ct", command[1], "--angles", "0..<360", "--roll", 1).refuses("--cone");
        App.run(command, "--bin", 49).refuses("only 48 pixels");
        App.run(command, "--bin", 2, "--support", "[[1,1],[1,0]]").refuses("--pixel");
        App.run(command, "--middle-row", 400).refuses("45 degrees", "middle-row");
    }

    @Test
    void thePeppersOtherViewsDoNotRegress() {
        Path pepper = Shared.file("tomography/pepper");
        App.solve(
                folder,
                "ct",
                pepper,
                "--cone",
                "--angles",
                "0..<360",
                "--every",
                2,
                "--pitch",
                0.8,
                "--source-origin",
                410.66,
                "--source-detector",
                553.74);
        double[] predicted = RandomCase.apply(
                RandomCase.PLUGINS.operator(Choice.of("cone-beam")
                        .with("angles", "6..342")
                        .with("views", 15)
                        .with("bins", 140)
                        .with("rows", 148)
                        .with("pitch", 0.8)
                        .with("source-origin", 410.66)
                        .with("source-detector", 553.74)),
                App.solution(folder));
        double[] counts = Shared.read(pepper).values();
        int frame = 148 * 140;
        int[] judged = IntStream.range(0, predicted.length)
                .filter(i -> i % frame / 140 >= 20 && i % frame / 140 <= 127)
                .toArray();
        assertEquals(
                0,
                error(
                        "pepper misfit",
                        Arrays.stream(judged).mapToDouble(i -> predicted[i]).toArray(),
                        Arrays.stream(judged)
                                .mapToDouble(i -> -Math.log(counts[(4 * (i / frame) + 1) * frame + i % frame] / 2159))
                                .toArray()),
                0.030);
    }
}
