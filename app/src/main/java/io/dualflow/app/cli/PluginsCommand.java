package io.dualflow.app.cli;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import io.dualflow.app.plugins.Readers;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code dualflow plugins}. */
@Command(description = "Lists the plugins, or the parameters of one.")
final class PluginsCommand extends BaseCommand {
    private static final String READER = "A file format.";

    @CommandLine.Parameters(arity = "0..1", paramLabel = "NAME", description = "A plugin.")
    private @Nullable String name;

    @Override
    int run(Injector injector) {
        Plugins plugins = injector.getInstance(Plugins.class);
        Set<ArrayReader> readers = injector.getInstance(Key.get(new TypeLiteral<Set<ArrayReader>>() {}));
        if (name != null) {
            describe(name, plugins, readers);
            return 0;
        }
        List<List<String>> rows = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            for (Provider provider : plugins.all(kind.service())) {
                rows.add(List.of(kind.toString(), provider.name(), provider.description() + source(provider)));
            }
        }
        readers.stream()
                .sorted(Comparator.comparing(ArrayReader::name))
                .forEach(reader -> rows.add(List.of("reader", reader.name(), READER + source(reader))));
        Columns.print(rows);
        return 0;
    }

    private static String source(Object plugin) {
        return Readers.isOutside(plugin) ? " From " + Plugins.origin(plugin) + "." : "";
    }

    /** Plugins of different kinds may share a name. */
    private static void describe(String name, Plugins plugins, Set<ArrayReader> readers) {
        List<ArrayReader> named =
                readers.stream().filter(reader -> reader.name().equals(name)).toList();
        named.forEach(reader -> System.out.println(name + ": " + READER + " From " + Plugins.origin(reader) + "."));
        List<Kind> kinds = Arrays.stream(Kind.values())
                .filter(kind -> plugins.all(kind.service()).stream()
                        .anyMatch(provider -> provider.name().equals(name)))
                .toList();
        kinds.forEach(kind -> describe(plugins.get(kind.service(), name)));
        if (kinds.isEmpty() && named.isEmpty()) {
            describe(plugins.get(Provider.class, name));
        }
    }

    private static void describe(Provider provider) {
        System.out.println(provider.name() + ": " + provider.description() + " From " + Plugins.origin(provider) + ".");
        for (Parameter<?> parameter : Kind.parameters(provider)) {
            System.out.println("\n  " + parameter.name() + ": " + parameter.type() + "; "
                    + parameter.whenAbsent().map(words -> "default: " + words).orElse("required") + "\n      "
                    + parameter.help());
        }
    }
}
