package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code dualflow matrix}. */
@Command(description = "Solves A x = y for a matrix and data in files.")
final class MatrixCommand extends ProblemCommand {
    @CommandLine.Parameters(index = "0", paramLabel = "A", description = "A dense or sparse matrix.")
    private String matrix = "";

    @CommandLine.Parameters(index = "1", paramLabel = "Y", description = "The data; each column is solved for.")
    private String data = "";

    @Override
    Problem compose() {
        Problem problem = problemFor("array", data);
        problem.set("data", "batch", true, "");
        problem.set("operator", "type", "matrix", "");
        problem.set("operator", "file", matrix, "");
        return problem;
    }
}
