package io.dualflow.app.job;

import com.google.gson.JsonObject;
import com.google.inject.Inject;
import io.dualflow.app.cluster.Cluster;
import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.app.problem.ProblemWriter;
import io.dualflow.app.store.Checkpoints;
import io.dualflow.app.store.ResultFolder;
import io.dualflow.app.store.Solved;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Takes a problem to a result folder, or an unfinished folder to its end. */
public final class Job {
    private final Plugins plugins;
    private final Formats formats;

    /**
     * Where and how to run.
     *
     * @param master the address of a cluster; empty for this machine
     * @param pluginPaths the jars and folders that plugins came from, for a cluster
     * @param progress where to show progress
     */
    public record RunOptions(Optional<String> master, List<Path> pluginPaths, ProgressBar progress) {}

    /**
     * What a job left behind.
     *
     * @param folder the result folder
     * @param result the contents of {@code result.json}
     */
    public record Done(Path folder, JsonObject result) {}

    @Inject
    Job(Plugins plugins, Formats formats) {
        this.plugins = plugins;
        this.formats = formats;
    }

    /** Solves a problem. No folder is made or cleared until the problem has proved sound. */
    public Done solve(Problem problem, Optional<Path> out, boolean force, RunOptions options) {
        long start = System.nanoTime();
        options.master().ifPresent(master -> cluster());
        out.ifPresent(path -> ResultFolder.requireFree(path, force));
        try (OpenProblem opened = new OpenProblem(problem, plugins, formats);
                ResultFolder folder = ResultFolder.create(out, force, problem.inputs())) {
            return run(opened, folder, options, start);
        }
    }

    /** Carries on in a folder, after a change to its problem's budget. */
    public Done resume(Path path, Consumer<Problem> change, RunOptions options) {
        long start = System.nanoTime();
        try (ResultFolder folder = ResultFolder.reopen(path)) {
            Optional<JsonObject> complete =
                    folder.result().filter(result -> !result.get("resumable").getAsBoolean());
            if (complete.isPresent()) {
                LoggerFactory.getLogger(Job.class).info("This run has ended, and there is nothing to resume.");
                folder.dropCheckpoints();
                return new Done(path, complete.get());
            }
            Problem problem = ProblemFile.readUnderWay(folder.file(ResultFolder.PROBLEM));
            change.accept(problem);
            try (OpenProblem opened = new OpenProblem(problem, plugins, formats)) {
                return run(opened, folder, options, start);
            }
        }
    }

    private Done run(OpenProblem opened, ResultFolder folder, RunOptions options, long start) {
        Checkpoints checkpoints = new Checkpoints(folder.path());
        // Every saved file is checked before anything is written.
        List<Integer> open = IntStream.range(0, opened.study().items().size())
                .filter(index -> !checkpoints.isDone(
                        index, () -> opened.fingerprint(opened.study().data(index))))
                .boxed()
                .toList();
        Shutdown.protect();
        folder.write(ResultFolder.PROBLEM, ProblemWriter.toml(opened.problem()));
        long solving = System.nanoTime();
        ReferenceItem reference = new ReferenceItem(opened, folder);
        ItemSolver solver = new ItemSolver(opened, folder.path(), Optional.of(reference), options.progress());
        int first = opened.study().reference();
        try {
            if (options.master().isEmpty()) {
                solver.solve(open);
            } else {
                solver.solve(open.stream().filter(index -> index == first).toList());
                onCluster(opened, open.stream().filter(index -> index != first).toList(), folder, options);
            }
        } finally {
            options.progress().clear();
        }
        Solved shown = reference.solved().or(() -> checkpoints.result(first)).orElseThrow();
        JsonObject result = new ResultWriter(opened, folder)
                .write(shown, (solving - start) / 1e9, (System.nanoTime() - solving) / 1e9);
        return new Done(folder.path(), result);
    }

    private static Cluster cluster() {
        return ServiceLoader.load(Cluster.class)
                .findFirst()
                .orElseThrow(() -> new InputException("--master needs Spark, which this launch does not include. Use"
                        + " the dualflow launcher of a source checkout, or spark-submit; see docs/scale.md."));
    }

    private static void onCluster(OpenProblem opened, List<Integer> items, ResultFolder folder, RunOptions options) {
        int total = opened.study().items().size();
        IntConsumer done = count -> {
            int finished = total - items.size() + count;
            options.progress().show((double) finished / total, () -> finished + " of " + total + " items");
        };
        if (!opened.isBatch()) {
            LoggerFactory.getLogger(Job.class)
                    .info("A single item is solved on this machine, so --master was not used.");
        } else if (!items.isEmpty()
                && !Shutdown.isRequested()
                && !opened.study().isChoosing()) {
            cluster()
                    .solve(
                            options.master().orElseThrow(),
                            new Rest(folder.path().toAbsolutePath(), options.pluginPaths(), items, done));
        }
    }

    private record Rest(Path folder, List<Path> plugins, List<Integer> items, IntConsumer done)
            implements Cluster.Batch {
        @Override
        public void report(int finished) {
            done.accept(finished);
        }

        @Override
        public boolean isCancelled() {
            return Shutdown.isRequested();
        }
    }
}
