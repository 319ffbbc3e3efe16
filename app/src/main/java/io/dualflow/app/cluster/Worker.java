package io.dualflow.app.cluster;

import com.google.inject.Guice;
import com.google.inject.Injector;
import io.dualflow.app.DualFlowModule;
import io.dualflow.app.job.ItemSolver;
import io.dualflow.app.job.OpenProblem;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.app.store.ResultFolder;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.List;

/** Solves items of a batch that another process began. Open one on each machine; its threads can share it. */
public final class Worker implements AutoCloseable {
    private final OpenProblem opened;
    private final ItemSolver solver;

    private Worker(OpenProblem opened, Path folder) {
        this.opened = opened;
        solver = new ItemSolver(opened, folder);
    }

    /** Sets up the problem that a result folder holds, exactly as it is stored, with these plugin jars and folders. */
    public static Worker open(Path folder, List<Path> plugins) {
        Injector injector = Guice.createInjector(new DualFlowModule(plugins));
        OpenProblem opened = new OpenProblem(
                ProblemFile.readUnderWay(folder.resolve(ResultFolder.PROBLEM)),
                injector.getInstance(Plugins.class),
                injector.getInstance(Formats.class));
        return new Worker(opened, folder);
    }

    /**
     * Solves an item from where its checkpoint left off, and saves the result in the folder. So it does for a bad one.
     */
    public void solve(int item) {
        solver.solve(List.of(item));
    }

    @Override
    public void close() {
        opened.close();
    }
}
