package io.dualflow.app.job;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;

/** Solves the items of a batch on other machines. The {@code spark} module provides it. */
public interface Cluster {

    /**
     * Has each item solved by an {@link ItemSolver} for the problem in the folder, and returns when all are done or
     * the process is asked to end.
     *
     * @param master the cluster's address
     * @param folder the result folder, as an absolute path that every machine shares
     * @param plugins the plugin jars to send along
     * @param items the items that are still to be solved
     * @param done is told the number of items that are finished
     */
    void solve(String master, Path folder, List<Path> plugins, List<Integer> items, IntConsumer done);
}
