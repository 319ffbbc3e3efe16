package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, ended by real signals. */
class KillTest {
    private static final int KILLS = Sweep.size(3, 20);

    @TempDir
    Path folder;

    /** About 2,000 cheap steps in all, each of which is followed by a checkpoint. */
    private Object[] command(int slices) {
        return Stream.concat(
                        Stream.of("ct", Samples.scan(folder.resolve("scan.npy"), slices, 12), "--angles", "0..<180"),
                        Stream.of(
                                        "integrator.type=euler",
                                        "integrator.step=1e-3",
                                        "regularizer.max-iterations=5",
                                        "stop.type=a-priori",
                                        "stop.time=" + 2.0 / slices)
                                .flatMap(assignment -> Stream.of("--set", assignment)))
                .toArray();
    }

    /** Starts the run or resumes it, and returns once it has saved something new. */
    private Process advance(Path out, Object[] command) throws Exception {
        Object[] words = Files.exists(out.resolve("problem.toml"))
                ? new Object[] {"resume", out}
                : new Object[] {command, "--out", out, "--set", "flow.checkpoint-seconds=1e-9"};
        long before = out.resolve("checkpoints").toFile().lastModified();

        Process process = App.process(App.SHORT_LIVED, words)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        while (out.resolve("checkpoints").toFile().lastModified() == before && process.isAlive()) {
            Thread.sleep(2);
        }
        return process;
    }

    private void assertEndsAsAnUndisturbedRun(Path out, Object[] command) {
        App.run("resume", out, "--set", "flow.checkpoint-seconds=30").expect(0);
        App.solve(folder.resolve("whole"), command);
        assertEquals(0, RandomCase.relativeError(App.solution(out), App.solution(folder.resolve("whole"))), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100})
    void killsChangeNothing(int slices) throws Exception {
        Path out = folder.resolve("out");
        Object[] command = command(slices);
        Random random = new Random(slices);
        for (int kill = 0; kill < KILLS; kill++) {
            Process process = advance(out, command);
            Thread.sleep(random.nextInt(25));
            process.destroyForcibly();
            assertEquals(
                    137,
                    process.waitFor(),
                    "It ended before kill " + kill + ": " + Files.readString(folder.resolve("log")));
        }
        assertEndsAsAnUndisturbedRun(out, command);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100})
    void sigtermLeavesAResultThatCanBeResumed(int slices) throws Exception {
        Path out = folder.resolve("out");
        Process process = advance(out, command(slices));
        process.destroy();
        assertEquals(3, process.waitFor(), Files.readString(folder.resolve("log")));
        assertEquals("interrupted", App.result(out).get("outcome").getAsString());
        assertEndsAsAnUndisturbedRun(out, command(slices));
    }
}
