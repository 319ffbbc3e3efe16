package io.dualflow.app.cli;

import com.google.inject.Module;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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

    private Cli() {}

    /** Runs a command, and returns its exit code. */
    public static int run(Module wiring, String... arguments) {
        CommandLine line = commandLine(arguments.length == 0 ? "" : arguments[0]);
        try {
            CommandLine.ParseResult parsed = line.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(System.err);
                return BAD_INPUT;
            }
            return ((BaseCommand) parsed.subcommand().commandSpec().userObject()).call(wiring);
        } catch (CommandLine.ParameterException e) {
            System.err.println("error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, System.err);
            System.err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return BAD_INPUT;
        } catch (RuntimeException | Error e) {
            return Failure.report(e);
        }
    }

    /** Returns the parser. Reading a command's annotations takes time, so if one is named, it has only that one. */
    static CommandLine commandLine(String named) {
        Map<String, Supplier<BaseCommand>> commands = new LinkedHashMap<>();
        commands.put("solve", SolveCommand::new);
        commands.put("ct", CtCommand::new);
        commands.put("deblur", DeblurCommand::new);
        commands.put("decay", DecayCommand::new);
        commands.put("matrix", MatrixCommand::new);
        commands.put("resume", ResumeCommand::new);
        commands.put("reproduce", ReproduceCommand::new);
        commands.put("inspect", InspectCommand::new);
        commands.put("convert", ConvertCommand::new);
        commands.put("plugins", PluginsCommand::new);
        commands.put("new-plugin", NewPluginCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("completion", CompletionCommand::new);
        if (commands.containsKey(named)) {
            commands.keySet().retainAll(Set.of(named));
        }
        CommandLine line = new CommandLine(new Cli());
        commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
        return line.setExpandAtFiles(false).setUsageHelpWidth(110);
    }
}
