package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What was built against a release still runs, and what it stored still opens. */
@EnabledIfSystemProperty(
        named = "dualflow.release",
        matches = ".+",
        disabledReason = "This test needs the last release: pass -Ddualflow.release=$(.ci/build-release).")
@ParameterizedClass
@MethodSource("releases")
class ReleaseTest {
    /** A later release may solve differently, but not much worse. */
    private static final double WORSE = 1.15;

    @TempDir
    Path folder;

    private final Path release;
    private final Path built;

    ReleaseTest(Path release) {
        this.release = release;
        built = release.resolve("app/target/launcher");
    }

    static Stream<Path> releases() {
        return Stream.of(System.getProperty("dualflow.release").split(File.pathSeparator))
                .map(Path::of);
    }

    private App.Output released(Object... arguments) throws Exception {
        return App.finish(App.process(release, built, List.of(), arguments));
    }

    private Path builtAgainstTheRelease(Path project) throws IOException {
        Path[] libraries = Stream.concat(
                        Stream.of(built.resolve("dualflow-app.jar")), Jars.under(built.resolve("lib")).stream())
                .toArray(Path[]::new);
        return Jars.build(folder.resolve(project.getFileName() + ".jar"), Jars.project(project), libraries);
    }

    private static String today(Path jar) throws IOException {
        return Stream.concat(
                        Stream.of(jar, App.ROOT.resolve("app/target/dualflow-app.jar")), Jars.under(Jars.LIB).stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    @ParameterizedTest
    @ValueSource(strings = {"operator", "regularizer", "integrator", "stopping-rule"})
    void itsPluginsPassTheChecksAndSolve(String kind) throws Exception {
        Path project = folder.resolve("mine");
        released("new-plugin", kind, "mine", "--out", project).expect(0);
        Path jar = builtAgainstTheRelease(project);

        App.run("check", jar).expect(0);
        App.solve(folder.resolve("out"), "solve", project.resolve("problem.toml"), "--plugins", jar);
    }

    @Test
    void itsExampleProgramsRun() throws Exception {
        Path examples = release.resolve("examples/java");
        String library = today(builtAgainstTheRelease(examples.resolve("library")));
        String guice = today(builtAgainstTheRelease(examples.resolve("guice")));
        Path reader = builtAgainstTheRelease(examples.resolve("reader"));

        Jars.assertHolds(java("-cp", library, "com.example.Solve"), "stopped, error 0.0");
        Jars.assertHolds(java("-p", library, "-m", "com.example.library/com.example.Solve"), "stopped, error 0.0");
        Jars.assertHolds(java("-cp", library, "com.example.Assemble"), "interrupted", "[stopped]");
        Jars.assertHolds(java("-cp", guice, "com.example.Wiring", "plugins", "halfway"), "residual has halved");
        App.run("check", reader, "--sample", Files.writeString(folder.resolve("y.cnts"), "CNTSabcdefgh"))
                .expect(0);
    }

    private static String java(String... arguments) throws Exception {
        return App.finish(App.java((Object[]) arguments)).expect(0).out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct", "deblur", "decay", "matrix", "solve"})
    void itsFlagsAreStillOffered(String command) throws Exception {
        String help = App.run(command, "--help").expect(0).out().replace("[no-]", "");
        String[] flags = Arrays.stream(
                        released(command, "--help").out().replace("[no-]", "").split("[^\\w-]+"))
                .filter(word -> word.matches("--\\w.*\\w"))
                .toArray(String[]::new);

        assertTrue(flags.length > 10);
        Jars.assertHolds(help, flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {"slice", "volume", "l2", "image", "decay", "matrix", "tomography", "density"})
    void itsFoldersOpenResumeAndSolveAgain(String name) throws Exception {
        Object[] command = command(name);
        Path whole = folder.resolve("whole");
        Path cut = folder.resolve("cut");
        released(command, "--out", whole).expect(0);
        released(command, "--out", cut, "--set", "flow.max-evaluations=25").expect(3);
        double[] stored = App.solution(whole);

        assertTrue(App.run("resume", whole).expect(0).err().contains("nothing to resume"));
        assertArrayEquals(stored, App.solution(whole));

        // Twice, since the first resumption writes the folder anew.
        App.run("resume", cut, "--set", "flow.max-evaluations=27").expect(3);
        App.run("resume", cut, "--set", "flow.max-evaluations=2000000").expect(0);
        App.solve(folder.resolve("again"), "solve", whole.resolve("problem.toml"));
        for (Path later : List.of(cut, folder.resolve("again"))) {
            assertEquals(stored.length, App.solution(later).length);
            assertTrue(score(later) <= WORSE * score(whole), score(later) + " against " + score(whole));
        }
    }

    /** Returns the error, or the residual where the truth is not known. */
    private static double score(Path result) {
        var summary = App.result(result);
        return summary.get(summary.get("relativeError").isJsonNull() ? "residual" : "relativeError")
                .getAsDouble();
    }

    private Object[] command(String name) throws IOException {
        Random random = new Random(1);
        Object[] slice = {
            "ct",
            Samples.scan(folder.resolve("slice.npy"), 1, 32),
            "--angles=0..<180",
            "--set",
            "data.truth=" + Samples.write(folder.resolve("x.npy"), DenseArray.of(Samples.image(Space.of(32, 32))))
        };
        return switch (name) {
            case "slice" -> slice;
            case "l2" -> new Object[] {slice, "--set", "regularizer.type=l2", "--every", 2};
            case "volume" -> new Object[] {"ct", Samples.scan(folder.resolve("scan.npy"), 3, 32), "--angles=0..<180"};
            case "image" -> image();
            case "decay" ->
                new Object[] {
                    "decay",
                    Samples.table(folder.resolve("t2.csv"), "time,signal", 600, i ->
                            new double[] {i + 1, Math.exp(-(i + 1) / 40.0) + 0.01 * random.nextGaussian()})
                };
            case "matrix" ->
                new Object[] {
                    "matrix",
                    Files.writeString(folder.resolve("a.csv"), "20 0\n0 1\n1 1\n"),
                    Files.writeString(folder.resolve("y.csv"), "20 40\n3 -1\n4 1\n"),
                    "--noise=1e-6"
                };
            default -> new Object[] {"solve", release.resolve("examples/" + name + ".toml")};
        };
    }

    private Object[] image() {
        DenseArray psf = new DenseArray(new int[] {2, 3}, new double[] {1, 3, 2, 2, 1, 1});
        var blur = RandomCase.PLUGINS.operator(Choice.of("convolution")
                .with("psf", psf)
                .with("size", 32)
                .with("normalize", true)
                .with("boundary", "reflect"));
        double[] sharp = DefaultsTest.discs(blur.domain());
        Formats.write(folder.resolve("sharp.npy"), DenseArray.of(sharp));
        double[] blurred = DefaultsTest.noisy(RandomCase.apply(blur, sharp), 0.01, 1);
        return new Object[] {
            "deblur",
            Samples.write(folder.resolve("in.npy"), new DenseArray(blur.range().shape(), blurred)),
            "--psf",
            Samples.write(folder.resolve("psf.npy"), psf),
            "--set",
            "data.truth=" + folder.resolve("sharp.npy")
        };
    }
}
