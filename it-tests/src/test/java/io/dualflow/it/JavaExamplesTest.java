package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.formats.Formats;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java examples compile and run, and the docs quote them. */
class JavaExamplesTest {
    private static final Path APP = App.ROOT.resolve("app/target/dualflow-app.jar");
    private static final String WITHOUT_THE_APP =
            "(dualflow-(core|operators|regularizers|integrators|stopping-rules)|slf4j-api|jspecify|ejml|commons-math3|JTransforms|JLargeArrays).*";

    @TempDir
    Path folder;

    private static App.Output java(String option, Stream<Path> path, Object... rest) throws Exception {
        return App.finish(App.java(
                App.SHORT_LIVED.toArray(),
                option,
                path.map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
                rest));
    }

    @ParameterizedTest
    @CsvSource({"--class-path, ''", "--module-path, --module=com.example.library/"})
    void theLibraryNeedsOnlyCoreAndPlugins(String option, String module) throws Exception {
        List<Path> path = new ArrayList<>(Jars.under(Jars.LIB));
        path.removeIf(jar -> !jar.getFileName().toString().matches(WITHOUT_THE_APP));
        path.add(Jars.build(folder.resolve("library.jar"), Jars.project(App.example("java/library"))));
        String solved = java(option, path.stream(), module + "com.example.Solve")
                .expect(0)
                .out();
        assertTrue(solved.startsWith("stopped, error "), solved);
        assertEquals(0, Double.parseDouble(solved.substring("stopped, error ".length())), 0.05);
        String assembled = java(option, path.stream(), module + "com.example.Assemble")
                .expect(0)
                .out();
        assertEquals(List.of("interrupted", "[stopped]"), assembled.lines().toList());
    }

    @Test
    void aProgramsOwnRegularizerCompetesAndTheProgressIsPrinted() throws Exception {
        Path jar = Jars.build(folder.resolve("library.jar"), Jars.project(App.example("java/library")));
        String printed = java(
                        "-cp", Stream.concat(Stream.of(jar), Jars.under(Jars.LIB).stream()), "com.example.Compete")
                .expect(0)
                .out();

        Jars.assertHolds(printed, "0% trying l2", "33% trying falling", "% solving", "stopped with falling");
    }

    @Test
    void guiceAddsAProviderAndOverridesABinding() throws Exception {
        Path jar = Jars.build(folder.resolve("guice.jar"), Jars.project(App.example("java/guice")), APP);
        List<Path> path = Stream.concat(Stream.of(jar, APP), Jars.under(Jars.LIB).stream())
                .toList();
        Path matrix = folder.resolve("a.npy");
        Formats.write(matrix, new DenseArray(new int[] {3, 2}, new double[] {1, 0, 0, 2, 1, 1}));
        Formats.write(folder.resolve("y.npy"), DenseArray.of(1, 2, 2));
        Formats.write(folder.resolve("y.csv"), DenseArray.of(1, 2, 2));
        String main = "com.example.Wiring";
        Path out = folder.resolve("out");
        java(
                        "-cp",
                        path.stream(),
                        main,
                        "matrix",
                        matrix,
                        folder.resolve("y.npy"),
                        "--set=stop.type=halfway",
                        "--out",
                        out)
                .expect(0);
        assertEquals("halfway", App.result(out).get("rule").getAsString());
        java("-cp", path.stream(), main, "inspect", folder.resolve("y.csv")).refuses("known formats: npy.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ct", "Deblur", "Decay"})
    void fifteenLinesGiveWhatTheCommandGivesToTheBit(String program) throws Exception {
        Path project = App.example("java/modalities");
        DenseArray sinogram = Samples.sinogram(DefaultsTest.SCAN.with("center", 35.2), 1);
        Path counts = Samples.write(
                folder.resolve("counts.npy"),
                new DenseArray(
                        sinogram.shape(),
                        Arrays.stream(sinogram.values())
                                .map(y -> Math.rint(5000 * Math.exp(-y)))
                                .toArray()));
        Path psf =
                Samples.write(folder.resolve("psf.npy"), new DenseArray(new int[] {2, 2}, new double[] {1, 2, 4, 3}));
        Random random = new Random(1);
        Path decay = Samples.table(folder.resolve("t2.csv"), "", 600, i ->
                new double[] {i + 1, Math.exp(-(i + 1) / 50.0) + 0.02 * random.nextGaussian()});
        List<Path> inputs = Map.of("Ct", List.of(counts), "Deblur", List.of(counts, psf), "Decay", List.of(decay))
                .get(program);
        Object[] flags = Map.of("Ct", List.of("--angles=0..<180"), "Deblur", List.of("--psf", psf), "Decay", List.of())
                .get(program)
                .toArray();
        App.solve(folder.resolve("out"), program.toLowerCase(Locale.ROOT), inputs.get(0), flags);

        Path jar = Jars.build(folder.resolve("modalities.jar"), Jars.project(project));
        Path written = folder.resolve("x.npy");
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
            Object files = Stream.concat(inputs.stream(), Stream.of(written))
                    .map(Path::toString)
                    .toArray(String[]::new);
            loader.loadClass("com.example." + program)
                    .getMethod("main", String[].class)
                    .invoke(null, files);
        }
        assertEquals(-1, Files.mismatch(written, folder.resolve("out/solution.npy")));
        assertTrue(Files.readAllLines(project.resolve("src/main/java/com/example/" + program + ".java"))
                        .size()
                <= 15);
    }

    @Test
    void anOutsideModalityFindsTheRadiusThatTheInstrumentFinds() throws Exception {
        Path file = Shared.file("tables/scattering.ASC");
        Path jar = Jars.build(folder.resolve("scattering.jar"), Jars.project(App.example("java/scattering")));
        JsonObject result = App.solve(folder.resolve("out"), "dls", file, "--plugins", jar);
        double radius = result.getAsJsonObject("details").get("mainRadius").getAsDouble();
        System.out.println("main radius: " + radius);
        assertEquals(122.5, radius, 12.5);
        App.run("check", jar, "--sample", file).expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugins.md", "library.md"})
    void theDocsQuoteCodeThatRuns(String page) throws IOException {
        Map.of("operator", "running-mean", "modality", "sensor", "correction", "spikes")
                .forEach((kind, name) -> App.run("new-plugin", kind, name, "--out", folder.resolve(name))
                        .expect(0));
        StringBuilder sources = new StringBuilder();
        for (Path root : List.of(folder, App.example("java"))) {
            for (Path file : Jars.under(root)) {
                sources.append(file.toString().matches(".*\\.(java|xml)") ? Files.readString(file) : "");
            }
        }
        String code = sources.toString().replaceAll("\\s+", " ");
        List<MatchResult> blocks = Pattern.compile("```(?:java|xml)\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(App.ROOT.resolve("docs").resolve(page)))
                .results()
                .toList();
        assertFalse(blocks.isEmpty());
        for (MatchResult block : blocks) {
            assertTrue(
                    code.contains(block.group(1).strip().replaceAll("\\s+", " ")),
                    "Neither examples/java nor the output of new-plugin holds:\n" + block.group(1));
        }
    }
}
