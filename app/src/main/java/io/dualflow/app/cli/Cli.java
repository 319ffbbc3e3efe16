package io.dualflow.app.cli;

import com.google.inject.Injector;
import com.google.inject.Module;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses a command line, runs the command, and turns whatever it throws into a message and an exit code. */
@Command(
        name = "dualflow",
        description = "Solves linear ill-posed problems by the dual gradient flow, and stops at the right time.",
        footer =
                "%nExit codes: 0 the rule was met; 1 a fault of ours or of a plugin; 2 bad input; 3 the rule was not met.",
        mixinStandardHelpOptions = true,
        version = "DualFlow " + Cli.VERSION)
public final class Cli {
    static final String VERSION = "0.1.0";
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_MET = 3;

    /** The commands that belong to no modality. */
    private static final Map<String, Supplier<BaseCommand>> FIXED = new LinkedHashMap<>();

    static {
        FIXED.put("matrix", MatrixCommand::new);
        FIXED.put("solve", SolveCommand::new);
        FIXED.put("resume", ResumeCommand::new);
        FIXED.put("reproduce", ReproduceCommand::new);
        FIXED.put("inspect", InspectCommand::new);
        FIXED.put("convert", ConvertCommand::new);
        FIXED.put("plugins", PluginsCommand::new);
        FIXED.put("new-plugin", NewPluginCommand::new);
        FIXED.put("check", CheckCommand::new);
        FIXED.put("completion", CompletionCommand::new);
    }

    private Cli() {}

    /** Runs a command, and returns its exit code. */
    public static int run(Module wiring, String... arguments) {
        String first = arguments.length == 0 ? "" : arguments[0];
        try {
            // Reading a command's annotations takes time, so if one is named, the parser has only that one.
            if (FIXED.containsKey(first) || List.of("--version", "-V").contains(first)) {
                return execute(parser(first::equals, List.of()), arguments, command -> command.call(wiring));
            }
            Lookup lookup = new Lookup(first, arguments);
            new CommandLine(lookup)
                    .setExpandAtFiles(false)
                    .setUnmatchedArgumentsAllowed(true)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(arguments);
            return lookup.call(wiring);
        } catch (CommandLine.ParameterException e) {
            System.err.println("error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, System.err);
            System.err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return BAD_INPUT;
        } catch (RuntimeException | Error e) {
            return Failure.report(e);
        }
    }

    /** A modality's command is known only once the plugins are loaded, so the flags that say how are read first. */
    @Command(name = "dualflow")
    private static final class Lookup extends BaseCommand {
        private final String name;
        private final String[] arguments;

        Lookup(String name, String[] arguments) {
            this.name = name;
            this.arguments = arguments;
        }

        @Override
        int run(Injector injector) {
            Plugins plugins = injector.getInstance(Plugins.class);
            if (plugins.all(ModalityProvider.class).stream()
                    .noneMatch(modality -> modality.name().equals(name))) {
                CommandLine all = everything(plugins);
                if (name.matches("\\w.*")) {
                    List<String> near = new CommandLine.UnmatchedArgumentException(all, List.of(name)).getSuggestions();
                    throw new InputException("There is no command '" + name + "'. "
                            + (near.isEmpty() ? "" : "The nearest is '" + near.get(0) + "'. ") + "Known: "
                            + String.join(", ", all.getSubcommands().keySet())
                            + ". For a plugin's command, add --plugins JAR after its name.");
                }
                return execute(all, arguments, command -> command.run(injector));
            }
            CommandLine one = parser(fixed -> false, List.of(plugins.get(ModalityProvider.class, name)));
            return execute(one, arguments, command -> command.run(injector));
        }
    }

    private static int execute(CommandLine line, String[] arguments, ToIntFunction<BaseCommand> action) {
        CommandLine.ParseResult parsed = line.parseArgs(arguments);
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            line.usage(System.err);
            return BAD_INPUT;
        }
        return action.applyAsInt((BaseCommand) parsed.subcommand().commandSpec().userObject());
    }

    /** Returns the parser of all commands. */
    static CommandLine everything(Plugins plugins) {
        return parser(fixed -> true, plugins.all(ModalityProvider.class));
    }

    private static CommandLine parser(Predicate<String> wanted, List<ModalityProvider> modalities) {
        CommandLine line = new CommandLine(new Cli());
        for (ModalityProvider modality : modalities) {
            if (!FIXED.containsKey(modality.name()) && !line.getSubcommands().containsKey(modality.name())) {
                line.addSubcommand(modality.name(), new ModalityCommand(modality).spec());
            }
        }
        FIXED.forEach((name, command) -> {
            if (wanted.test(name)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line.setExpandAtFiles(false).setUsageHelpWidth(110);
    }

    /** Returns whether a modality of this name would get no command, since the app has one already. */
    static boolean isTaken(String name) {
        return FIXED.containsKey(name);
    }
}
