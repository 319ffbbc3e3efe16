package io.dualflow.imagej;

import ij.IJ;
import io.dualflow.core.Axis;
import io.dualflow.core.BatchListener;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Progress;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.DoubleStream;

/** Solves on a thread of its own, while ImageJ's shows the progress and watches for Esc. */
final class Solve {

    private static final long POLL_MILLIS = 100;

    private final Plugins plugins;
    private final Choice choice;
    private final Input input;
    private volatile String status = "setting up";
    private volatile double progress;
    private volatile boolean found;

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
        Items items = new Items(study);
        study.solveAll(items);
        DenseArray all = study.join(items::solution);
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

    /** Gathers the solutions, and tells the Log window what there is to know of them. */
    private final class Items implements BatchListener {
        private final Study study;
        private final Map<Integer, double[]> solutions = new ConcurrentHashMap<>();

        Items(Study study) {
            this.study = study;
        }

        private String name(int item) {
            return study.items().size() == 1 ? "" : study.items().get(item) + ": ";
        }

        @Override
        public void finished(int item, Result result) {
            if (item == study.reference()) {
                LogWindow.tell(input.name() + ": " + name(item) + result.outcome() + ". " + result.reason());
                result.details().forEach(LogWindow::detail);
            }
            result.warnings().stream()
                    .skip(study.warnings().size())
                    .forEach(warning -> LogWindow.warn(name(item) + warning));
            if (result.time() > 0) {
                found = true;
            }
            solutions.put(item, result.solution().values());
        }

        @Override
        public void failed(int item, RuntimeException cause) {
            if (study.items().size() == 1) {
                throw cause;
            }
            LogWindow.warn(name(item) + "failed, and is NaN. "
                    + (cause instanceof InputException ? cause.getMessage() : cause));
        }

        @Override
        public void progress(Progress now) {
            progress = now.share();
            status = now.stage();
        }

        /** An item that is bad, or was not started, is NaN. */
        double[] solution(int item) {
            return Objects.requireNonNullElseGet(
                    solutions.remove(item),
                    () -> DoubleStream.generate(() -> Double.NaN)
                            .limit(study.space().size())
                            .toArray());
        }
    }
}
