package io.dualflow.imagej;

import ij.IJ;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.DoubleStream;

/** Solves on a thread of its own, while ImageJ's shows the progress and watches for Esc. */
final class Solve {

    private static final long POLL_MILLIS = 100;

    private final Plugins plugins;
    private final Choice choice;
    private final Input input;
    private volatile String status = "setting up and choosing";
    private volatile double progress;
    private boolean found;

    /** An array with its named axes. */
    record Solution(DenseArray array, List<Axis> axes, Input.Form form) {

        private int index(String name) {
            return axes.stream().map(Axis::name).toList().indexOf(name);
        }

        int length(String name) {
            return index(name) < 0 ? 1 : array.shape()[index(name)];
        }

        int stride(String name) {
            return Arrays.stream(array.shape()).skip(index(name) + 1L).reduce(1, Math::multiplyExact);
        }
    }

    Solve(Plugins plugins, Choice choice, Input input) {
        this.plugins = plugins;
        this.choice = choice;
        this.input = input;
    }

    /** Returns nothing if it was stopped before there was any state to show. */
    Optional<Solution> watch() {
        FutureTask<Optional<Solution>> task = new FutureTask<>(this::solve);
        Thread worker = new Thread(task, "dualflow-solve");
        worker.setDaemon(true);
        IJ.resetEscape();
        worker.start();
        try {
            while (worker.isAlive()) {
                if (IJ.escapePressed()) {
                    worker.interrupt();
                }
                // The marks keep both up to date while a macro runs in batch mode.
                IJ.showStatus("!" + Command.TITLE + ": " + (IJ.escapePressed() ? "stopping" : status + "; Esc stops"));
                IJ.showProgress(-Math.max(0.01, Math.min(0.99, progress)));
                worker.join(POLL_MILLIS);
            }
            return task.get();
        } catch (InterruptedException e) {
            worker.interrupt();
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            IJ.showProgress(1.0);
            IJ.showStatus("!");
        }
    }

    private Optional<Solution> solve() {
        Study study = Study.of(plugins, choice, input);
        study.warnings().forEach(LogWindow::warn);
        // The reference goes first, since its run may be under way already.
        double[] reference = solve(study, study.reference(), 0);
        DenseArray all = study.join(item ->
                item == study.reference() ? reference : solve(study, item, item < study.reference() ? item + 1 : item));
        if (Thread.currentThread().isInterrupted()) {
            LogWindow.warn(
                    found
                            ? "Stopped by Esc. The image holds the best state so far, and NaN where nothing was started."
                            : "Stopped by Esc before there was a state to show.");
        }
        return Optional.of(new Solution(
                        all,
                        study.axes(),
                        plugins.get(ModalityProvider.class, choice.name()).form()))
                .filter(any -> found || !Thread.currentThread().isInterrupted());
    }

    /** An item that is bad, or is not started, is NaN. */
    private double[] solve(Study study, int item, int done) {
        int count = study.items().size();
        String name = count == 1 ? "" : study.items().get(item) + ": ";
        try {
            if (done == 0 || !Thread.currentThread().isInterrupted()) {
                Run run = study.start(item, study.data(item), Map.of());
                double[] first = {0};
                run.onStep(now -> {
                    first[0] = Math.max(first[0], now.residual());
                    double share = Math.log(first[0] / now.residual()) / Math.log(first[0] / run.noise());
                    progress = (done + (share > 0 ? Math.min(1, share) : 0)) / count;
                    status = name + run.evaluations() + " evaluations";
                });
                Result result = run.finish();
                if (done == 0) {
                    LogWindow.tell(input.name() + ": " + name + result.outcome() + ". " + result.reason());
                    result.details().forEach(LogWindow::detail);
                }
                result.warnings().stream()
                        .skip(study.warnings().size())
                        .forEach(warning -> LogWindow.warn(name + warning));
                found |= result.time() > 0;
                return result.solution().values();
            }
        } catch (InputException e) {
            if (count == 1) {
                throw e;
            }
            LogWindow.warn(name + "failed, and is NaN. " + e.getMessage());
        }
        return DoubleStream.generate(() -> Double.NaN)
                .limit(study.space().size())
                .toArray();
    }
}
