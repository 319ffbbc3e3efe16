package io.dualflow.app.cli;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Multimap;
import com.google.inject.Injector;
import io.dualflow.app.plugins.Faults;
import io.dualflow.app.plugins.OutsidePlugins;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import io.dualflow.testkit.check.Check;
import io.dualflow.testkit.check.Checks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualflow check}. */
@Command(description = "Tests a plugin jar against the contracts of the SPIs.")
final class CheckCommand extends BaseCommand {
    @CommandLine.Parameters(paramLabel = "JAR", description = "A plugin, or a folder of them.")
    private Path jar = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "[NAME.]KEY=VALUE",
            description = "Sets a parameter, of one provider or of all that have it; repeatable.")
    private Map<String, String> assignments = new LinkedHashMap<>();

    @Option(
            names = "--data-shape",
            paramLabel = "N",
            split = ",",
            description = "The shape of the data to make operators for; small ones are tried by default.")
    private int[] dataShape = {};

    @Option(names = "--sample", paramLabel = "FILE", description = "A file for the jar's reader; repeatable.")
    private List<Path> samples = new ArrayList<>();

    @Override
    int run(Injector injector) {
        for (Path file : Stream.concat(Stream.of(jar), samples.stream()).toList()) {
            if (!Files.exists(file)) {
                throw new InputException("There is no file or folder " + file + ". Check the name.");
            }
        }
        OutsidePlugins loaded = new OutsidePlugins(List.of(jar));
        for (String key : assignments.keySet()) {
            if (loaded.faults().isEmpty() && loaded.providers().stream().noneMatch(provider -> takes(provider, key))) {
                throw new InputException("--set names '" + key + "', but no provider in " + jar + " has that key. See:"
                        + " dualflow plugins NAME --plugins " + jar);
            }
        }
        Plugins beside =
                Plugins.of(Stream.concat(Plugins.load().all(Provider.class).stream(), loaded.providers().stream())
                        .toList());
        Formats formats = injector.getInstance(Formats.class);
        int failures = loaded.faults().size();
        for (Kind kind : Kind.values()) {
            for (Provider provider : Plugins.of(loaded.providers()).all(kind.service())) {
                Check usable = new Check("it can be chosen by name", () -> beside.get(kind.service(), provider.name()));
                failures += report(kind + " " + provider.name(), () -> checks(usable, provider, formats));
            }
        }
        for (ArrayReader reader : loaded.readers()) {
            failures += report("reader " + reader.name(), () -> Checks.of(reader, samples));
            if (samples.isEmpty()) {
                System.out.println("  No file was read. Add --sample FILE to check that too.");
            }
        }
        System.out.println(jar + (failures == 0 ? " passed." : " failed."));
        return failures == 0 ? 0 : Cli.FAULT;
    }

    private static boolean takes(Provider provider, String key) {
        return provider.parameters().stream()
                .anyMatch(parameter ->
                        key.equals(parameter.name()) || key.equals(provider.name() + "." + parameter.name()));
    }

    private List<Check> checks(Check usable, Provider provider, Formats formats) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : provider.parameters()) {
            String text = assignments.getOrDefault(
                    provider.name() + "." + parameter.name(), assignments.get(parameter.name()));
            if (text != null) {
                Object value = ProblemFile.value(text);
                values.put(
                        parameter.name(),
                        parameter.namesFile(value)
                                ? formats.read(ArrayLocation.parse(value.toString(), Path.of("")))
                                : value);
            }
        }
        List<Check> checks = new ArrayList<>(List.of(usable));
        checks.addAll(Checks.of(provider, values, dataShape.length == 0 ? List.of() : List.of(dataShape)));
        return checks;
    }

    /** Prints the verdict on one plugin, and returns how many checks failed. */
    private static int report(String subject, Supplier<List<Check>> source) {
        List<Check> checks;
        try {
            checks = source.get();
        } catch (RuntimeException | LinkageError e) {
            System.out.println(subject + ": NOT CHECKED\n  " + explain(e)
                    + (e instanceof InputException ? "\n  Give the values that it needs with --set KEY=VALUE." : ""));
            return 1;
        }
        Multimap<String, String> failures = LinkedListMultimap.create();
        for (Check check : checks) {
            try {
                check.body().run();
                LoggerFactory.getLogger(CheckCommand.class).debug("{}: {}", subject, check.name());
            } catch (RuntimeException | AssertionError | LinkageError e) {
                failures.put(explain(e), check.name());
            }
        }
        System.out.println(
                subject + ": " + (checks.size() - failures.size()) + " of " + checks.size() + " checks pass");
        failures.asMap().forEach((message, names) -> {
            names.forEach(name -> System.out.println("  FAILED: " + name));
            System.out.println("    " + message);
        });
        return failures.size();
    }

    private static String explain(Throwable thrown) {
        LoggerFactory.getLogger(CheckCommand.class).debug("A check failed.", thrown);
        return thrown instanceof AssertionError || thrown instanceof InputException
                ? String.valueOf(thrown.getMessage())
                : Faults.blame(thrown).orElseGet(thrown::toString);
    }
}
