package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.dualflow.app.DualFlow;
import io.dualflow.app.DualFlowModule;
import io.dualflow.formats.Formats;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the app, in this JVM or as a process on the module path. */
final class App {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** For a process that does next to no arithmetic, and would spend most of its life in the optimizing compiler. */
    static final List<String> SHORT_LIVED = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    /** What a command printed, and its exit code. */
    record Output(int code, String out, String err) {
        Output expect(int expected) {
            assertEquals(expected, code, out + err);
            return this;
        }

        /** Asserts a refusal of bad input whose message holds all these words, and no stack trace. */
        void refuses(String... words) {
            expect(2);
            for (String word : words) {
                assertTrue(err.contains(word), "'" + word + "' is missing from: " + err);
            }
            assertFalse(err.contains("\tat "), err);
        }
    }

    private App() {}

    static Output run(Object... arguments) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        ByteArrayOutputStream logged = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(logged, true, StandardCharsets.UTF_8));
        try {
            int code = DualFlow.run(new DualFlowModule(), words(arguments).toArray(String[]::new));
            return new Output(code, printed.toString(StandardCharsets.UTF_8), logged.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    /** Runs a command that must meet its rule, and returns its {@code result.json}. */
    static JsonObject solve(Path out, Object... arguments) {
        run(arguments, "--out", out).expect(0);
        return result(out);
    }

    static JsonObject result(Path folder) {
        return JsonParser.parseString(Formats.text(folder.resolve("result.json")))
                .getAsJsonObject();
    }

    static double[] solution(Path folder) {
        return Shared.read(folder.resolve("solution.npy")).values();
    }

    static Path example(String name) {
        return ROOT.resolve("examples").resolve(name);
    }

    /** Returns the command line of the built app. */
    static ProcessBuilder process(List<String> javaOptions, Object... arguments) {
        return process(ROOT, ROOT.resolve("app/target"), javaOptions, arguments);
    }

    /** Returns the command line of the app that was built from these sources into this folder. */
    static ProcessBuilder process(Path sources, Path target, List<String> javaOptions, Object[] arguments) {
        return java(
                "@" + sources.resolve("app/src/main/jvm.options"),
                javaOptions.toArray(),
                "--module-path",
                target.resolve("lib") + File.pathSeparator + target.resolve("dualflow-app.jar"),
                "--module",
                "io.dualflow.app/io.dualflow.app.DualFlow",
                arguments);
    }

    static ProcessBuilder java(Object... arguments) {
        return new ProcessBuilder(words(Path.of(System.getProperty("java.home"), "bin", "java"), arguments)
                .toList());
    }

    /** Runs any process to its end. */
    static Output finish(ProcessBuilder command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("dualflow", ".out");
        Path err = Files.createTempFile("dualflow", ".err");
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "It did not end: " + command.command());
            return new Output(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    private static Stream<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(word -> word instanceof Object[] more ? words(more) : Stream.of(word.toString()));
    }
}
