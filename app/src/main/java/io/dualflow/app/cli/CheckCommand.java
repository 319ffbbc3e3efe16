package io.dualflow.app.cli;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Multimap;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import io.dualflow.app.plugins.Faults;
import io.dualflow.app.plugins.OutsidePlugins;
import io.dualflow.app.plugins.Readers;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Inputs;
import io.dualflow.testkit.check.Check;
import io.dualflow.testkit.check.Checks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
            description =
                    "The shape of the data, or for a regularizer of the solution; small ones are tried by default.")
    private int[] dataShape = {};

    @Option(
            names = "--sample",
            paramLabel = "FILE",
            description = "A file for the jar's reader or modality; repeatable.")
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
        // A modality may bring the reader of its own files.
        Formats formats = Formats.of(Readers.usable(Stream.concat(
                        injector.getInstance(Key.get(new TypeLiteral<Set<ArrayReader>>() {})).stream(),
                        loaded.readers().stream())
                .toList()));
        int failures = loaded.faults().size();
        try (Inputs inputs = new Inputs(formats)) {
            for (Kind kind : Kind.values()) {
                for (Provider provider : Plugins.of(loaded.providers()).all(kind.service())) {
                    Check usable = new Check(
                            "it can be chosen by name",
                            () -> requireUsable(beside.get(kind.service(), provider.name())));
                    failures += report(
                            kind + " " + provider.name(),
                            () -> with(usable, checks(provider, values(provider, formats), inputs, beside)));
                }
            }
        }
        for (ArrayReader reader : loaded.readers()) {
            Check unread = Check.skipped("reading", "No file was read. Add --sample FILE to check that too.");
            failures += report(
                    "reader " + reader.name(),
                    () -> samples.isEmpty() ? with(unread, Checks.of(reader, samples)) : Checks.of(reader, samples));
        }
        System.out.println(jar + (failures == 0 ? " passed." : " failed."));
        return failures == 0 ? 0 : Cli.FAULT;
    }

    private static boolean takes(Provider provider, String key) {
        return Kind.parameters(provider).stream()
                .anyMatch(parameter ->
                        key.equals(parameter.name()) || key.equals(provider.name() + "." + parameter.name()));
    }

    private static void requireUsable(Provider provider) {
        if (provider instanceof ModalityProvider && Cli.isTaken(provider.name())) {
            throw new InputException(
                    "The app has a command '" + provider.name() + "' of its own. Rename the modality.");
        }
    }

    private static List<Check> with(Check first, List<Check> others) {
        return Stream.concat(Stream.of(first), others.stream()).toList();
    }

    private List<Check> checks(Provider provider, Map<String, Object> values, Inputs inputs, Plugins beside) {
        if (provider instanceof ModalityProvider modality) {
            List<Input> opened = samples.stream()
                    .map(file -> inputs.open(modality.form(), new ArrayLocation(file, "")))
                    .toList();
            return Checks.of(modality, values, opened, beside);
        }
        return Checks.of(provider, values, dataShape.length == 0 ? List.of() : List.of(dataShape));
    }

    private Map<String, Object> values(Provider provider, Formats formats) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : Kind.parameters(provider)) {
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
        return values;
    }

    /** Prints the verdict on one plugin, and returns how many checks failed. */
    private static int report(String subject, Supplier<List<Check>> source) {
        List<Check> checks;
        try {
            checks = source.get();
        } catch (RuntimeException | LinkageError e) {
            System.out.println(subject + ": NOT CHECKED\n  " + explain(e)
                    + (e instanceof InputException
                            ? "\n  Give what it needs with --set KEY=VALUE, --data-shape N,M or --sample FILE."
                            : ""));
            return 1;
        }
        Multimap<String, String> failures = LinkedListMultimap.create();
        Multimap<String, String> skips = LinkedListMultimap.create();
        for (Check check : checks) {
            try {
                check.body().run();
                LoggerFactory.getLogger(CheckCommand.class).debug("{}: {}", subject, check.name());
            } catch (Check.Skipped e) {
                skips.put(String.valueOf(e.getMessage()), check.name());
            } catch (RuntimeException | AssertionError | LinkageError e) {
                failures.put(explain(e), check.name());
            }
        }
        int made = checks.size() - skips.size();
        System.out.println(subject + ": " + (made - failures.size()) + " of " + made + " checks pass"
                + (skips.isEmpty() ? "" : "; " + skips.size() + " skipped"));
        print("FAILED", failures);
        print("SKIPPED", skips);
        return failures.size();
    }

    private static void print(String verdict, Multimap<String, String> namesByReason) {
        namesByReason.asMap().forEach((reason, names) -> {
            names.forEach(name -> System.out.println("  " + verdict + ": " + name));
            System.out.println("    " + reason);
        });
    }

    private static String explain(Throwable thrown) {
        LoggerFactory.getLogger(CheckCommand.class).debug("A check failed.", thrown);
        return thrown instanceof AssertionError || thrown instanceof InputException
                ? String.valueOf(thrown.getMessage())
                : Faults.blame(thrown).orElseGet(thrown::toString);
    }
}
