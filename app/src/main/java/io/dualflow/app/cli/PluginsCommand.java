package io.dualflow.app.cli;

import com.google.inject.Injector;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code dualflow plugins}. */
@Command(description = "Lists the plugins, or the parameters of one.")
final class PluginsCommand extends BaseCommand {
    @CommandLine.Parameters(arity = "0..1", paramLabel = "NAME", description = "A plugin.")
    private @Nullable String name;

    @Override
    int run(Injector injector) {
        Plugins plugins = injector.getInstance(Plugins.class);
        if (name != null) {
            Provider provider = plugins.get(Provider.class, name);
            System.out.println(
                    provider.name() + ": " + provider.description() + " From " + Plugins.origin(provider) + ".");
            for (Parameter<?> parameter : provider.parameters()) {
                System.out.println("\n  " + parameter.name() + ": " + parameter.type() + "; "
                        + parameter
                                .whenAbsent()
                                .map(words -> "default: " + words)
                                .orElse("required") + "\n      " + parameter.help());
            }
            return 0;
        }
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<String, Class<? extends Provider>> list = (table, kind) -> plugins.all(kind)
                .forEach(provider -> rows.add(List.of(table, provider.name(), provider.description())));
        list.accept("operator", OperatorProvider.class);
        list.accept("regularizer", RegularizerProvider.class);
        list.accept("integrator", IntegratorProvider.class);
        list.accept("stopping-rule", StoppingRuleProvider.class);
        Columns.print(rows);
        return 0;
    }
}
