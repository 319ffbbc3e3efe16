package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualflow decay}. */
@Command(description = "Finds the distribution of relaxation times in a decay or a recovery.")
final class DecayCommand extends ProblemCommand {
    @CommandLine.Parameters(paramLabel = "TABLE", description = "Times, and one signal or many.")
    private String table = "";

    @Option(names = "--kernel", paramLabel = "t2|t1", description = "A decay, the default, or a recovery.")
    private @Nullable String kernel;

    @Option(
            names = "--columns",
            paramLabel = "TIME,SIGNAL[,IMAGINARY]",
            description = "Names, or numbers from 0; found by default.")
    private @Nullable String columns;

    @Override
    Problem compose() {
        Problem problem = problemFor("decay", table);
        problem.set("data", "kernel", kernel, "--kernel");
        problem.set("data", "columns", columns, "--columns");
        return problem;
    }
}
