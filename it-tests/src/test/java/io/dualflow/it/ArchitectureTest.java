package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the built modules to the table in {@code docs/architecture.md}. */
class ArchitectureTest {
    private static final Path PAGE = App.ROOT.resolve("docs/architecture.md");
    private static final String OURS = "io.dualflow.";

    @Test
    void modulesRequireAndExportWhatThePageSays() throws IOException {
        Map<String, List<Set<String>>> stated = new TreeMap<>();
        for (String line : Files.readAllLines(PAGE)) {
            String[] cells = line.split("\\|");
            if (line.startsWith("| `") && cells.length == 5) {
                stated.put(cells[1].replaceAll("[` -]", ""), List.of(names(cells[3]), names(cells[4])));
            }
        }
        Map<String, List<Set<String>>> built = new TreeMap<>();
        ModuleFinder.of(Jars.LIB, App.ROOT.resolve("app/target/dualflow-app.jar")).findAll().stream()
                .map(reference -> reference.descriptor())
                .filter(module -> module.name().startsWith(OURS))
                .forEach(module -> built.put(
                        module.name().replace(OURS, ""),
                        List.of(
                                shortened(module.requires().stream().map(ModuleDescriptor.Requires::name)),
                                shortened(module.exports().stream().map(ModuleDescriptor.Exports::source)))));
        assertEquals(stated, built);
    }

    private static Set<String> names(String cell) {
        return shortened(Pattern.compile("`(.*?)`").matcher(cell).results().map(match -> match.group(1)));
    }

    private static Set<String> shortened(Stream<String> names) {
        return names.filter(name -> !name.matches("(java|jdk)\\..*|org\\.jspecify"))
                .map(name -> name.replace(OURS, ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns each main source file by the name of its class. */
    private static Map<String, String> sources(String... modules) throws IOException {
        Map<String, String> all = new TreeMap<>();
        for (String module : modules) {
            Path root = App.ROOT.resolve(module + "/src/main/java");
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    all.put(
                            root.relativize(file)
                                    .toString()
                                    .replace(".java", "")
                                    .replace(File.separatorChar, '.'),
                            Files.readString(file));
                }
            }
        }
        return all;
    }

    private static List<String> imports(String source) {
        return Pattern.compile("import (?:static )?(io\\.dualflow[a-z.0-9]*\\.[A-Z]\\w*)")
                .matcher(source)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void theAppKnowsNoField() throws IOException {
        Pattern field = Pattern.compile(
                "(?i)\"(ct|deblur|decay|scan)\"|\\b(psf|echo(es)?|attenuation|radians|logarithm)\\b|modalities\\.");
        sources("app", "spark")
                .forEach((name, source) -> assertEquals(
                        List.of(),
                        field.matcher(source).results().map(MatchResult::group).toList(),
                        name));
    }

    @Test
    void sparkUsesOnlyWhatTheAppExports() throws IOException {
        sources("spark")
                .forEach((name, source) -> imports(source).stream()
                        .filter(type -> type.startsWith(OURS + "app."))
                        .forEach(type -> assertTrue(
                                type.matches("io\\.dualflow\\.app(\\.cluster)?\\.[A-Z].*"),
                                name + " imports " + type)));
    }

    @Test
    void noTwoClassesOfFormatsImportEachOther() throws IOException {
        Map<String, String> all = sources("formats");
        all.forEach((name, source) -> imports(source)
                .forEach(other ->
                        assertFalse(imports(all.getOrDefault(other, "")).contains(name), name + " and " + other)));
    }

    @Test
    void thePageFitsOnTwoScreens() throws IOException {
        int rows = Files.readAllLines(PAGE).stream()
                .mapToInt(line -> 1 + line.length() / 121)
                .sum();
        assertTrue(rows <= 100, "The page takes " + rows + " rows of 120 columns, but two screens have 100.");
    }
}
