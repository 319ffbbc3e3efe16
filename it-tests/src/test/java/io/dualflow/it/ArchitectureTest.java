package io.dualflow.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.dualflow.formats.Scan;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the built modules to the table and the rules in {@code docs/architecture.md}. */
class ArchitectureTest {
    private static final Path PAGE = App.ROOT.resolve("docs/architecture.md");
    private static final String OURS = "io.dualflow.";

    /** Our modules, by their names without the common prefix. */
    private static final Map<String, ModuleReference> MODULES =
            ModuleFinder.of(Jars.LIB, App.ROOT.resolve("app/target/dualflow-app.jar")).findAll().stream()
                    .filter(module -> module.descriptor().name().startsWith(OURS))
                    .collect(Collectors.toMap(
                            module -> module.descriptor().name().replace(OURS, ""), module -> module));

    private static final Map<String, JavaClasses> CLASSES = new TreeMap<>();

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
        MODULES.values().stream()
                .map(ModuleReference::descriptor)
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

    static Set<String> modules() {
        return MODULES.keySet();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void unexportedPackagesFormNoCycle(String module) {
        freeOfCyclesOutside(exported(module)).check(classes(module));
    }

    /**
     * {@code Formats} calls the readers, which implement its package's interfaces. That cycle is allowed only as it is
     * exported.
     */
    @Test
    void theRuleOnCyclesCanFail() {
        AssertionError failure = assertThrows(
                AssertionError.class, () -> freeOfCyclesOutside(Set.of()).check(classes("formats")));
        assertTrue(failure.getMessage().contains("Cycle detected"), failure.getMessage());
    }

    @Test
    void theAppDependsOnNoPluginAndOnNoFieldsTypes() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage(OURS + ".")
                        .and(resideOutsideOfPackages(OURS + "app..", OURS + "testkit.check"))
                        .and(resideOutsideOfPackages(exported("core").toArray(String[]::new)))
                        .and(resideOutsideOfPackages(exported("formats").toArray(String[]::new)))
                        .or(equivalentTo(Scan.class)))
                .check(classes("app"));
    }

    /** A plugin is named by a string, which no rule on dependencies can see. */
    @Test
    void theAppNamesNoField() throws IOException {
        Pattern field = Pattern.compile(
                "(?i)\"(ct|deblur|decay|scan)\"|\\b(psf|echo(es)?|attenuation|radians|logarithm)\\b|modalities\\.");
        for (Path file : sources("app", "spark")) {
            assertEquals(List.of(), found(field, file), file.toString());
        }
    }

    /**
     * Spark runs on the class path, where nothing enforces exports. It is not built by default, so its source is read.
     */
    @Test
    void sparkUsesOnlyExportedPackages() throws IOException {
        Set<String> allowed = new TreeSet<>(Set.of(OURS + "spark"));
        modules().forEach(module -> allowed.addAll(exported(module)));
        Pattern packageOfAType = Pattern.compile("io\\.dualflow(\\.[a-z0-9]+)+(?=\\.[A-Z])");
        for (Path file : sources("spark")) {
            found(packageOfAType, file).forEach(used -> assertTrue(allowed.contains(used), file + " uses " + used));
        }
    }

    private static ArchRule freeOfCyclesOutside(Set<String> exported) {
        SliceAssignment byPackage = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = type.getPackageName();
                return name.startsWith(OURS) && !exported.contains(name)
                        ? SliceIdentifier.of(name)
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the packages other than " + exported;
            }
        };
        return slices().assignedFrom(byPackage).should().beFreeOfCycles().allowEmptyShould(true);
    }

    /** Returns the packages that a module exports to everyone. */
    private static Set<String> exported(String module) {
        return MODULES.get(module).descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static JavaClasses classes(String module) {
        return CLASSES.computeIfAbsent(module, name -> {
            JavaClasses classes = new ClassFileImporter()
                    .importLocations(
                            List.of(Location.of(MODULES.get(name).location().orElseThrow())));
            assertFalse(classes.isEmpty(), name);
            return classes;
        });
    }

    private static List<Path> sources(String... folders) throws IOException {
        List<Path> all = new ArrayList<>();
        for (String folder : folders) {
            all.addAll(Jars.under(App.ROOT.resolve(folder + "/src/main/java")));
        }
        return all;
    }

    private static List<String> found(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
