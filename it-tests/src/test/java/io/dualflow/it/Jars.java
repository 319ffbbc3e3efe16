package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds jars as an outsider would, against the packaged app's libraries. */
final class Jars {
    static final Path LIB = App.ROOT.resolve("app/target/lib");

    private Jars() {}

    /** Returns the sources and resources that {@code new-plugin} writes, by their paths in a jar. */
    static Map<String, String> template(Path scratch, String kind, String name) throws IOException {
        Path project = Files.createTempDirectory(scratch, "project");
        App.run("new-plugin", kind, name, "--out", project).expect(0);
        return project(project);
    }

    static Map<String, String> project(Path project) throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (Path root : List.of(project.resolve("src/main/java"), project.resolve("src/main/resources"))) {
            for (Path file : under(root)) {
                files.put(root.relativize(file).toString().replace('\\', '/'), Files.readString(file));
            }
        }
        return files;
    }

    static List<Path> under(Path root) throws IOException {
        if (!Files.exists(root)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** Returns the files with each first text replaced by the one after it. */
    static Map<String, String> edit(Map<String, String> files, String... pairs) {
        Map<String, String> edited = new TreeMap<>(files);
        for (int i = 0; i < pairs.length; i += 2) {
            String old = pairs[i];
            String replacement = pairs[i + 1];
            assertTrue(edited.values().stream().anyMatch(text -> text.contains(old)), "No source holds " + old);
            edited.replaceAll((name, text) -> text.replace(old, replacement));
        }
        return edited;
    }

    static Map<String, String> without(Map<String, String> files, String part) {
        Map<String, String> rest = new TreeMap<>(files);
        assertTrue(rest.keySet().removeIf(name -> name.contains(part)), part);
        return rest;
    }

    static Map<String, String> plain(Map<String, String> files) {
        return without(files, "module-info");
    }

    /** Compiles the sources among these files, and packs the classes with the rest. Libraries come before the app's. */
    static Path build(Path jar, Map<String, String> files, Path... libraries) throws IOException {
        Files.createDirectories(jar.getParent());
        Path work = Files.createTempDirectory("dualflow-jar");
        Path classes = Files.createDirectory(work.resolve("classes"));
        boolean modular = files.containsKey("module-info.java");
        String path = Stream.concat(
                        Arrays.stream(libraries),
                        under(LIB).stream()
                                .filter(lib ->
                                        !modular || lib.toString().matches(".*(dualflow-core|slf4j-api|jspecify).*")))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), modular ? "-p" : "-cp", path));
        for (Map.Entry<String, String> file : files.entrySet()) {
            boolean source = file.getKey().endsWith(".java");
            Path target = (source ? work.resolve("sources") : classes).resolve(file.getKey());
            Files.createDirectories(target.getParent());
            Files.writeString(target, file.getValue());
            if (source) {
                arguments.add(target.toString());
            }
        }
        tool("javac", arguments.toArray(String[]::new));
        Path manifest = classes.resolve("META-INF/MANIFEST.MF");
        if (Files.exists(manifest)) {
            tool("jar", "-cfm", jar.toString(), manifest.toString(), "-C", classes.toString(), ".");
        } else {
            tool("jar", "-cf", jar.toString(), "-C", classes.toString(), ".");
        }
        try (Stream<Path> all = Files.walk(work)) {
            for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        return jar;
    }

    private static void tool(String name, String... arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments), log::toString);
    }

    /** Marks a jar's classes as built for another release of Java. */
    static Path builtFor(int release, Path jar) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            for (Path file : under(zip.getPath("/"))) {
                if (file.toString().endsWith(".class")) {
                    byte[] bytes = Files.readAllBytes(file);
                    ByteBuffer.wrap(bytes).putShort(6, (short) (44 + release));
                    Files.write(file, bytes);
                }
            }
        }
        return jar;
    }

    static void assertHolds(String text, String... words) {
        for (String word : words) {
            assertTrue(text.contains(word), "'" + word + "' is missing from: " + text);
        }
        assertFalse(text.contains("\tat "), text);
    }
}
