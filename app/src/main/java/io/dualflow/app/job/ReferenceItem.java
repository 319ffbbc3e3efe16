package io.dualflow.app.job;

import io.dualflow.app.problem.ProblemWriter;
import io.dualflow.app.report.Gallery;
import io.dualflow.app.report.Report;
import io.dualflow.app.store.ResultFolder;
import io.dualflow.app.store.Solved;
import io.dualflow.core.Data;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Study;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Watches the run of the item that the result folder shows, and writes its history and its report. */
final class ReferenceItem {
    /** The report shows states up to twice the stopping time, as far as 16 more evaluations reach. */
    private static final double LOOK_AHEAD = 2;

    private static final int LOOK_AHEAD_EVALUATIONS = 16;

    private final OpenProblem opened;
    private final Study study;
    private final ResultFolder folder;

    /** It needs the winner's operator, so it is made only after any choice. */
    private @Nullable Gallery gallery;

    private @Nullable Solved solved;

    ReferenceItem(OpenProblem opened, ResultFolder folder) {
        this.opened = opened;
        this.folder = folder;
        study = opened.study();
    }

    void see(Snapshot now) {
        if (!study.isChoosing()) {
            gallery().add(now);
        }
    }

    private Gallery gallery() {
        if (gallery == null) {
            gallery = new Gallery(study);
        }
        return gallery;
    }

    /** Writes the problem anew if the regularizer has been chosen since the last call, and returns whether it did. */
    boolean recordTheChoice() {
        boolean isNew = opened.recordTheChoice();
        if (isNew) {
            folder.write(ResultFolder.PROBLEM, ProblemWriter.toml(opened.problem()));
        }
        return isNew;
    }

    /** Writes the history and the report of a run that has ended, and returns its summary. */
    Solved write(Data data, Run run, Result ended) {
        Result result = ended.outcome() == Outcome.STOPPED
                        && !opened.problem().table("integrator").isChosen("type")
                        && ended.time() > 0
                ? lookAhead(run, ended)
                : ended;
        Solved summary = Solved.of(study, result);
        folder.write("history.csv", history(result));
        String title = opened.isBatch()
                ? study.items().get(study.reference()) + ", one of "
                        + study.items().size() + " (see summary.csv)"
                : "";
        folder.write(
                "report.html",
                new Report(study, data, result, gallery())
                        .html(title, summary.summary(), study.warnings(), ProblemWriter.tables(opened.problem())));
        solved = opened.isBatch() ? summary : summary.with(study.band(result));
        return summary;
    }

    private static Result lookAhead(Run run, Result result) {
        double reached = result.history().get(result.history().size() - 1).time();
        while (reached < LOOK_AHEAD * result.time()
                && run.evaluations() < result.evaluations() + LOOK_AHEAD_EVALUATIONS) {
            reached = run.lookAhead();
        }
        return run.finish();
    }

    /** Returns the item's result, if it was solved in this process. */
    Optional<Solved> solved() {
        return Optional.ofNullable(solved);
    }

    private static String history(Result result) {
        boolean errors = result.relativeError().isPresent();
        StringBuilder text = new StringBuilder("t,residual,evaluations" + (errors ? ",error\n" : "\n"));
        for (Result.Step step : result.history()) {
            text.append(step.time())
                    .append(',')
                    .append(step.residual())
                    .append(',')
                    .append(step.evaluations());
            text.append(errors ? "," + step.error() : "").append('\n');
        }
        return text.toString();
    }
}
