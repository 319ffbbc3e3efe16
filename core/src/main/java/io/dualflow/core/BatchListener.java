package io.dualflow.core;

import java.util.Map;

/**
 * Takes the results of {@link Study#solveAll}. Its methods are called from several threads at once, and those for one
 * item from one thread. An exception from {@link #finished} or {@link #failed} ends the batch.
 */
public interface BatchListener {

    /** Takes an item's result, whatever its outcome. */
    void finished(int item, Result result);

    /**
     * Takes what kept an item from being solved. If this method returns, the other items go on; by default it throws.
     */
    default void failed(int item, RuntimeException cause) {
        throw cause;
    }

    /** Hears how far the whole batch has come. Calls never overlap. */
    default void progress(Progress progress) {}

    /** Starts an item's run. Override it to resume from a saved state, or to watch the steps. */
    default Run start(Study study, int item) {
        return study.start(item, study.data(item), Map.of());
    }

    /**
     * Returns whether to cancel the runs under way and start no more. Interrupting the calling thread does the same.
     */
    default boolean isCancelled() {
        return false;
    }
}
