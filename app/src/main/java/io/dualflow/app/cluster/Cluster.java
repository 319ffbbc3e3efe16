package io.dualflow.app.cluster;

import java.nio.file.Path;
import java.util.List;

/** Solves the items of a batch on other machines. The app finds it as a service when it is given {@code --master}. */
public interface Cluster {
    /** Has a {@link Worker} solve each item, and returns when all are done or the batch is cancelled. */
    void solve(String master, Batch batch);

    /** The work that is left. */
    interface Batch {
        /** Returns the result folder, as an absolute path that every machine shares. */
        Path folder();

        /** Returns the plugin jars and folders to send along. */
        List<Path> plugins();

        /** Returns the items that are still to be solved. */
        List<Integer> items();

        /** Shows the user how many of them are finished. */
        void report(int finished);

        /** Returns whether the process has been asked to end. */
        boolean isCancelled();
    }
}
