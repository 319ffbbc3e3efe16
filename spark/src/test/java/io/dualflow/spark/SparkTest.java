package io.dualflow.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Through the launcher, as a user would. The executors' own jars hold nothing of DualFlow, so all of it is shipped. */
class SparkTest {
    private static final Path LAUNCHER = Path.of("../dualflow").toAbsolutePath();
    private static final int SLICES = 24;
    private static final int SIZE = 32;

    private static final String PLUGIN = """
            package outside;
            import io.dualflow.core.*;
            import io.dualflow.core.plugin.*;
            public class Patient implements StoppingRuleProvider {
                public String name() { return "patient"; }
                public String description() { return "Stops after 30/L, and takes its time, so that there is time for a kill."; }
                public StoppingRule create(Arguments arguments, double lipschitz) {
                    return (trajectory, state) -> {
                        java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
                        return trajectory.now().time() * lipschitz < 30 ? Decision.proceed() : Decision.stop(trajectory.now(), "Done.");
                    };
                }
            }
            """;

    @TempDir
    Path folder;

    private Process start(String out, String... more) throws IOException {
        Path scan = folder.resolve("scan.npy");
        if (!Files.exists(scan)) {
            Random random = new Random(1);
            // A cone: in each slice a disc of its own radius.
            Formats.write(
                    scan,
                    new DenseArray(
                            new int[] {12, SLICES, SIZE},
                            IntStream.range(0, 12 * SLICES * SIZE)
                                    .mapToDouble(i -> Math.sqrt(Math.max(
                                                            0,
                                                            30
                                                                    + 5 * (i / SIZE % SLICES)
                                                                    - Math.pow(i % SIZE - 15.5, 2)))
                                                    / 10
                                            + 0.02 * random.nextGaussian())
                                    .toArray()));
        }
        List<String> command =
                new ArrayList<>(List.of(LAUNCHER.toString(), "ct", "scan.npy", "--angles", "0..<180", "--out", out));
        command.addAll(List.of(more));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(out + ".log").toFile())
                .start();
    }

    private double[] volume(String out, Process process) throws Exception {
        try {
            assertTrue(process.waitFor(10, TimeUnit.MINUTES));
            assertEquals(0, process.exitValue(), Files.readString(folder.resolve(out + ".log")));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return Formats.load()
                .read(new ArrayLocation(folder.resolve(out).resolve("solution.npy"), ""))
                .toDense()
                .values();
    }

    @Test
    void threadsAndBothMastersGiveOneVolume() throws Exception {
        double[] threads = volume("threads", start("threads"));
        assertEquals(0.05, threads[(SLICES - 1) * SIZE * SIZE + 16 * SIZE + 16], 0.005);
        assertArrayEquals(threads, volume("local", start("local", "--master", "local[2]")), 1e-12);
        assertArrayEquals(threads, volume("cluster", start("cluster", "--master", "local-cluster[2,1,1024]")), 1e-12);
    }

    @Test
    void anOutsidePluginIsShippedAndAKilledExecutorLosesNothing() throws Exception {
        String[] plugin = {
            "--plugins", plugin().toString(), "--set", "stop.type=patient", "--set", "flow.checkpoint-seconds=0.05"
        };
        double[] threads = volume("threads", start("threads", plugin));
        Function<String, String[]> on = master ->
                Stream.concat(Stream.of(plugin), Stream.of("--master", master)).toArray(String[]::new);
        assertArrayEquals(threads, volume("local", start("local", on.apply("local[2]"))), 1e-12);

        Process driver = start("cluster", on.apply("local-cluster[2,1,1024]"));
        while (driver.isAlive() && !Files.exists(folder.resolve("cluster/checkpoints/5.checkpoint"))) {
            Thread.sleep(10);
        }
        List<ProcessHandle> executors = driver.children().toList();
        executors.stream().limit(1).forEach(ProcessHandle::destroyForcibly);
        assertArrayEquals(threads, volume("cluster", driver), 1e-12);
        assertEquals(2, executors.size());
        assertTrue(Files.readString(folder.resolve("cluster.log")).contains("Lost executor"));
    }

    /** The recipe as the manual has it, but for the master, the memory and the shared folder. */
    @Test
    void theManualsRecipeRunsThroughSparksOwnSubmit() throws Exception {
        double[] threads = volume("threads", start("threads"));
        Matcher recipe =
                Pattern.compile("(?s)\\nflags=.*?(?=```)").matcher(Files.readString(Path.of("../docs/scale.md")));
        assertTrue(recipe.find());
        String submit =
                "spark-submit() { \"$JAVA\" @app/src/main/jvm.options -cp \"$SPARK_HOME/jars/*\" org.apache.spark.deploy.SparkSubmit \"$@\"; }";
        ProcessBuilder command = new ProcessBuilder(
                        "bash",
                        "-c",
                        submit
                                + recipe.group()
                                        .replace("spark://HOST:7077", "'local-cluster[2,1,1024]'")
                                        .replace("8g", "1g")
                                        .replace("/shared/scan.h5", folder + "/scan.npy --angles 0:180")
                                        .replace("/shared/", folder + "/"))
                .directory(LAUNCHER.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("volume.log").toFile());
        command.environment()
                .putAll(Map.of(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "SPARK_HOME",
                        Path.of("target/lib").toAbsolutePath().toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1"));
        assertArrayEquals(threads, volume("volume", command.start()), 1e-12);
    }

    @Test
    void anUnknownMasterIsBadInput() throws Exception {
        assertEquals(2, start("out", "--master", "locl").waitFor());
        String log = Files.readString(folder.resolve("out.log"));
        assertTrue(log.contains("--master locl") && !log.contains("\tat "), log);
    }

    private Path plugin() throws IOException {
        Path source = Files.writeString(folder.resolve("Patient.java"), PLUGIN);
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()));
        Path jar = folder.resolve("patient.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("outside/Patient.class"));
            Files.copy(folder.resolve("outside/Patient.class"), out);
            out.putNextEntry(new JarEntry("META-INF/services/" + StoppingRuleProvider.class.getName()));
            out.write("outside.Patient\n".getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
