package io.dualflow.app.cli;

import io.dualflow.app.job.Job;
import io.dualflow.core.InputException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code dualflow resume}. */
@Command(description = "Carries on a run that was killed, interrupted or out of budget.")
final class ResumeCommand extends JobCommand {
    @CommandLine.Parameters(paramLabel = "DIR", description = "Its result folder.")
    private Path folder = Path.of("");

    @Override
    Job.Done run(Job job, Job.RunOptions options, List<String> changes) {
        for (String change : changes) {
            if (!change.matches("\\s*flow\\.(max-evaluations|max-seconds|checkpoint-seconds)\\s*=.*")) {
                throw new InputException("resume can set flow.max-evaluations, flow.max-seconds and"
                        + " flow.checkpoint-seconds, but not " + change + ". For another problem, solve afresh.");
            }
        }
        return job.resume(folder, problem -> problem.setAll(changes), options);
    }
}
