package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemFile;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code dualflow solve}. */
@Command(description = "Solves the problem that a TOML file describes.")
final class SolveCommand extends ProblemCommand {
    @CommandLine.Parameters(paramLabel = "PROBLEM.toml", description = "The problem file; see examples/.")
    private Path file = Path.of("");

    @Override
    Problem compose() {
        return ProblemFile.read(file);
    }
}
