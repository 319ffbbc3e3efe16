package io.dualflow.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the tests need from outside the build: the reference data, Python, and other processes. */
final class Outside {

    private Outside() {}

    static Path data() {
        Path folder = Path.of(property("dualflow.data", "the folder of reference data"));
        assertTrue(Files.isDirectory(folder), folder + " is missing");
        return folder;
    }

    static String python() {
        return property("dualflow.python", "a Python with the packages that docs/testing.md lists");
    }

    /** Runs one of the tests' scripts in a folder, and returns the lines that it prints. */
    static List<String> python(String script, Path folder, String... arguments)
            throws IOException, InterruptedException, URISyntaxException {
        String python = python();
        List<String> command = new ArrayList<>(List.of(
                python, "-B", Path.of(Outside.class.getResource(script).toURI()).toString()));
        command.addAll(List.of(arguments));
        return run(folder, command);
    }

    static List<String> run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path errors = Files.createTempFile("dualflow", ".err");
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectError(errors.toFile())
                    .start();
            List<String> lines =
                    process.inputReader(StandardCharsets.UTF_8).lines().toList();
            assertEquals(0, process.waitFor(), Files.readString(errors));
            return lines;
        } finally {
            Files.delete(errors);
        }
    }

    private static String property(String name, String meaning) {
        String value = System.getProperty(name, "");
        assumeFalse(value.isEmpty(), "Set -D" + name + " to " + meaning + ".");
        return value;
    }
}
