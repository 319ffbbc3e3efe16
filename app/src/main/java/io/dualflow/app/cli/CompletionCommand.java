package io.dualflow.app.cli;

import com.google.inject.Injector;
import io.dualflow.core.plugin.Plugins;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code dualflow completion}. */
@Command(description = "Prints a completion script for bash and zsh.")
final class CompletionCommand extends BaseCommand {

    @Override
    int run(Injector injector) {
        System.out.print(AutoComplete.bash("dualflow", Cli.everything(injector.getInstance(Plugins.class))));
        return 0;
    }
}
