package io.dualflow.app.job;

import io.dualflow.app.problem.Fingerprint;
import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemWriter;
import io.dualflow.app.source.Source;
import io.dualflow.app.store.Checkpoints;
import io.dualflow.core.Data;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.Formats;

/** A problem that has been checked and set up, ready for any item. */
public final class OpenProblem implements AutoCloseable {
    private final Problem problem;
    private final Source source;
    private volatile String settings = "";
    private boolean recordedAsChoosing;

    /** Sets a problem up, and fills in its defaults and estimates unless they wait for a choice of regularizer. */
    public OpenProblem(Problem problem, Plugins plugins, Formats formats) {
        this.problem = problem;
        source = new Source(problem, plugins, formats);
        record();
    }

    private void record() {
        recordedAsChoosing = study().isChoosing();
        source.record();
        settings = ProblemWriter.fingerprint(problem);
    }

    /** Fills the problem in if the study has chosen its regularizer since the last call, and returns whether it did. */
    boolean recordTheChoice() {
        boolean isNew = recordedAsChoosing && !study().isChoosing();
        if (isNew) {
            record();
        }
        return isNew;
    }

    String fingerprint(Data data) {
        int count = data.values().length;
        String exact = new Fingerprint()
                .add(settings)
                .add(count, i -> data.values()[i])
                .add(count, data::weight)
                .value();

        if (!problem.table("simulate").isGiven()) {
            return recordedAsChoosing ? Checkpoints.whileChoosing(count, exact) : exact;
        }
        double[] truth = data.truth().orElseThrow();
        String ofTheRecipe =
                new Fingerprint().add(settings).add(truth.length, i -> truth[i]).value();
        return recordedAsChoosing
                ? Checkpoints.whileChoosing(count, ofTheRecipe)
                : Checkpoints.simulated(ofTheRecipe, exact);
    }

    Problem problem() {
        return problem;
    }

    Study study() {
        return source.study();
    }

    boolean isFits() {
        return source.isFits();
    }

    boolean isBatch() {
        return study().items().size() > 1;
    }

    double checkpointSeconds() {
        return source.checkpointSeconds();
    }

    @Override
    public void close() {
        source.close();
    }
}
