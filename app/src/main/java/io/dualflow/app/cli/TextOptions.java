package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.source.TextKeys;
import io.dualflow.formats.Formats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how an ambiguous text table is read. */
final class TextOptions {
    @Option(
            names = "--delimiter",
            paramLabel = "WORD",
            description = "For a text table: comma, semicolon, tab or space.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "WORD", description = "For a text table: point or comma.")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "For a text table, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--skip-lines", paramLabel = "N", description = "For a text table: the lines to pass over.")
    private @Nullable Integer skipLines;

    void addTo(Problem problem) {
        problem.set("data", "delimiter", delimiter, "--delimiter");
        problem.set("data", "decimal", decimal, "--decimal");
        problem.set("data", "encoding", encoding, "--encoding");
        problem.set("data", "skip-lines", skipLines, "--skip-lines");
    }

    Formats applyTo(Formats formats) {
        Problem problem = new Problem();
        addTo(problem);
        return TextKeys.apply(problem.table("data"), formats);
    }
}
