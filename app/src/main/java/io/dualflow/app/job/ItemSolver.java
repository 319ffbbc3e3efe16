package io.dualflow.app.job;

import io.dualflow.app.plugins.Faults;
import io.dualflow.app.problem.Transcript;
import io.dualflow.app.report.Gallery;
import io.dualflow.app.report.Report;
import io.dualflow.app.store.Checkpoints;
import io.dualflow.app.store.ResultFolder;
import io.dualflow.app.store.Solved;
import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.Outcome;
import io.dualflow.core.PluginException;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves one item of a plan from where its checkpoint left off. Threads and a cluster's workers use it alike. */
public final class ItemSolver {
    private static final Logger LOG = LoggerFactory.getLogger(ItemSolver.class);

    /** The report looks past the stop up to this factor of time, if that takes no more than so many evaluations. */
    private static final double LOOK_AHEAD = 2;

    private static final int LOOK_AHEAD_EVALUATIONS = 16;

    private final Plan plan;
    private final Study study;
    private final Checkpoints checkpoints;

    /** Solves into this result folder. */
    public ItemSolver(Plan plan, Path folder) {
        this.plan = plan;
        study = plan.study();
        checkpoints = new Checkpoints(folder);
    }

    /** Solves an item of a batch and saves its result. If it is bad, that is saved instead, and the rest go on. */
    public void solve(int index) {
        Data item;
        Run run;
        try {
            item = study.data(index);
            run = start(index, item);
        } catch (InputException | PluginException e) {
            fail(index, e);
            return;
        }
        try {
            drive(index, item, run);
        } catch (InputException e) {
            // Inside the loop this is a checkpoint that cannot be written, which the next item would meet too.
            throw e;
        } catch (RuntimeException e) {
            fail(index, e);
            return;
        }
        checkpoints.finish(index, Solved.of(study, run.finish()), plan.fingerprint(item));
    }

    private void fail(int index, RuntimeException cause) {
        LOG.debug("{} failed.", study.items().get(index), cause);
        boolean worded = cause instanceof InputException || cause instanceof PluginException;
        String reason = worded
                ? String.valueOf(cause.getMessage())
                : Faults.blame(cause).orElse(cause.toString());
        checkpoints.finish(index, Solved.without(Solved.FAILED, reason), "");
    }

    /** Solves the reference item, and writes its history and its report. */
    Solved solveShown(ResultFolder folder, Progress progress) {
        int index = study.reference();
        Data item = study.data(index);
        Run run = start(index, item);
        Gallery gallery = new Gallery(study);
        double first = Space.of(item.values().length)
                .norm(Arrays.stream(item.values())
                        .map(y -> Double.isFinite(y) ? y : 0)
                        .toArray());
        run.onStep(gallery::add)
                .onStep(now -> progress.show(
                        Math.log(first / now.residual()) / Math.log(first / run.noise()),
                        () -> String.format(
                                Locale.ROOT,
                                "residual %.3g, noise %.3g, %d evaluations",
                                now.residual(),
                                run.noise(),
                                run.evaluations())));
        drive(index, item, run);
        Result result = run.finish();
        if (result.outcome() == Outcome.STOPPED
                && !plan.problem().table("integrator").isChosen("type")
                && result.time() > 0) {
            double reached = result.history().get(result.history().size() - 1).time();
            while (reached < LOOK_AHEAD * result.time()
                    && run.evaluations() < result.evaluations() + LOOK_AHEAD_EVALUATIONS) {
                reached = run.lookAhead();
            }
            result = run.finish();
        }
        Solved solved = Solved.of(study, result);
        folder.write("history.csv", history(result));
        String title = plan.isBatch()
                ? study.items().get(index) + ", one of " + study.items().size() + " (see summary.csv)"
                : "";
        folder.write(
                "report.html",
                new Report(study, item, result, gallery)
                        .html(title, solved.summary(), study.warnings(), Transcript.tables(plan.problem())));
        if (plan.isBatch()) {
            checkpoints.finish(index, solved, plan.fingerprint(item));
            return solved;
        }
        return solved.with(study.band(result));
    }

    private Run start(int index, Data item) {
        return study.start(index, item, checkpoints.state(index, () -> plan.fingerprint(item)));
    }

    private void drive(int index, Data item, Run run) {
        long savedAt = System.nanoTime();
        while (run.step()) {
            if (Shutdown.isRequested()) {
                run.cancel();
            } else if ((System.nanoTime() - savedAt) / 1e9 >= plan.checkpointSeconds()) {
                checkpoints.save(index, run, plan.fingerprint(item));
                savedAt = System.nanoTime();
            }
        }
        Outcome outcome = run.finish().outcome();
        if (outcome == Outcome.INTERRUPTED || outcome == Outcome.BUDGET_EXHAUSTED) {
            checkpoints.save(index, run, plan.fingerprint(item));
        }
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
