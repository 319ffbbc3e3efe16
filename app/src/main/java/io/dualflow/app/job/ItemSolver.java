package io.dualflow.app.job;

import io.dualflow.app.plugins.Faults;
import io.dualflow.app.store.Checkpoints;
import io.dualflow.app.store.Solved;
import io.dualflow.core.BatchListener;
import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.Outcome;
import io.dualflow.core.PluginException;
import io.dualflow.core.Progress;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves items from where their checkpoints left off, and saves their states and results. A cluster's workers use it
 * too.
 */
public final class ItemSolver implements BatchListener {
    private static final Logger LOG = LoggerFactory.getLogger(ItemSolver.class);

    private final OpenProblem opened;
    private final Checkpoints checkpoints;
    private final Optional<ReferenceItem> reference;
    private final ProgressBar bar;
    private final Map<Integer, UnderWay> underWay = new ConcurrentHashMap<>();

    /** A file that cannot be written. The next item would meet that too, so it ends the batch. */
    private static final class CannotSave extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final InputException refusal;

        CannotSave(InputException refusal) {
            super(refusal);
            this.refusal = refusal;
        }
    }

    /** Solves into this result folder, and shows nothing. */
    public ItemSolver(OpenProblem opened, Path folder) {
        this(opened, folder, Optional.empty(), new ProgressBar(null));
    }

    ItemSolver(OpenProblem opened, Path folder, Optional<ReferenceItem> reference, ProgressBar bar) {
        this.opened = opened;
        this.reference = reference;
        this.bar = bar;
        checkpoints = new Checkpoints(folder);
    }

    /** Solves these items. If one of a batch is bad, that is saved as its result, and the rest go on. */
    public void solve(List<Integer> items) {
        opened.study().solveAll(items, this);
    }

    private Optional<ReferenceItem> shown(int item) {
        return reference.filter(any -> item == opened.study().reference());
    }

    @Override
    public Run start(Study study, int item) {
        Data data = study.data(item);
        Run run = study.start(item, data, checkpoints.state(item, () -> opened.fingerprint(data)));
        UnderWay own = new UnderWay(item, data, run);
        underWay.put(item, own);
        shown(item).ifPresent(shown -> run.onStep(shown::see));
        return run.onProgress(progress -> own.saveIfDue());
    }

    @Override
    public void finished(int item, Result result) {
        UnderWay own = Objects.requireNonNull(underWay.remove(item));
        shown(item).ifPresent(ReferenceItem::recordTheChoice);
        if (result.outcome() == Outcome.INTERRUPTED || result.outcome() == Outcome.BUDGET_EXHAUSTED) {
            own.save();
        }
        Solved solved = shown(item)
                .map(shown -> shown.write(own.data, own.run, result))
                .orElseGet(() -> Solved.of(opened.study(), result));
        if (opened.isBatch()) {
            checkpoints.finish(item, solved, opened.fingerprint(own.data));
        }
    }

    @Override
    public void failed(int item, RuntimeException cause) {
        underWay.remove(item);
        if (cause instanceof CannotSave wrapped) {
            throw wrapped.refusal;
        }
        if (shown(item).isPresent()) {
            throw cause;
        }
        LOG.debug("{} failed.", opened.study().items().get(item), cause);
        boolean worded = cause instanceof InputException || cause instanceof PluginException;
        String reason = worded
                ? String.valueOf(cause.getMessage())
                : Faults.blame(cause).orElse(cause.toString());
        checkpoints.finish(item, Solved.without(Solved.FAILED, reason), "");
    }

    @Override
    public void progress(Progress progress) {
        bar.show(progress.share(), () -> progress.stage() + ", " + progress.evaluations() + " evaluations");
    }

    @Override
    public boolean isCancelled() {
        return Shutdown.isRequested();
    }

    /** One item's run, and when it was last saved. */
    private final class UnderWay {
        private final int item;
        private final Data data;
        private final Run run;
        private long savedAt = System.nanoTime();

        UnderWay(int item, Data data, Run run) {
            this.item = item;
            this.data = data;
            this.run = run;
        }

        /** A state that was saved among the candidates is replaced as soon as the problem names the winner. */
        void saveIfDue() {
            try {
                boolean outdated =
                        shown(item).map(ReferenceItem::recordTheChoice).orElse(false) && checkpoints.hasState(item);
                if (outdated || (System.nanoTime() - savedAt) / 1e9 >= opened.checkpointSeconds()) {
                    save();
                }
            } catch (InputException e) {
                throw new CannotSave(e);
            }
        }

        void save() {
            checkpoints.save(item, run, opened.fingerprint(data));
            savedAt = System.nanoTime();
        }
    }
}
