package io.dualflow.app.cli;

import io.dualflow.app.job.Job;
import io.dualflow.app.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that composes a problem, and solves it. */
abstract class ProblemCommand extends JobCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "The result folder; a fresh one by default.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replaces an earlier result in that folder.")
    private boolean force;

    @Option(names = "--noise", paramLabel = "D", description = "The norm of the noise; estimated by default.")
    private @Nullable Double noise;

    @Option(
            names = "--candidates",
            paramLabel = "NAME,NAME,...",
            description = "Regularizers for held-out samples to choose among.")
    private @Nullable String candidates;

    @Mixin
    private TextOptions text = new TextOptions();

    abstract Problem compose();

    /** Starts the problem of a file of this kind. */
    static Problem problemFor(String kind, String file) {
        Problem problem = new Problem();
        problem.set("data", "kind", kind, "");
        problem.set("data", "file", file, "");
        return problem;
    }

    @Override
    final Job.Done run(Job job, Job.RunOptions options, List<String> changes) {
        Problem problem = compose();
        text.addTo(problem);
        if (noise != null) {
            problem.setNoise(noise);
        }
        if (candidates != null) {
            problem.setCandidates(candidates);
        }
        problem.setAll(changes);
        return job.solve(problem, Optional.ofNullable(out), force, options);
    }
}
