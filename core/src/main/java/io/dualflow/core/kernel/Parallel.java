package io.dualflow.core.kernel;

import java.util.function.Supplier;

/**
 * Runs a loop on all cores. The threads serve one loop at a time: a loop inside another, or one from a second solve,
 * runs on its caller.
 *
 * <p>How a range is cut depends on the number of threads. To keep results independent of it, let each index write
 * only its own output, and add partial sums up afterwards in index order.
 */
public final class Parallel {
    /** In multiply-adds. Handing work over takes about a microsecond, which a smaller part does not repay. */
    private static final long LEAST_WORK_PER_PART = 16_384;

    /** More parts than threads, so that a thread that was held up leaves its share to the others. */
    private static final int PARTS_PER_THREAD = 4;

    private static final ThreadLocal<Integer> THREADS =
            ThreadLocal.withInitial(() -> Runtime.getRuntime().availableProcessors());

    private static final SpinningPool POOL = new SpinningPool();

    /** The body of a loop over {@code from <= i < to}. */
    @FunctionalInterface
    public interface Body {
        void run(int from, int to);
    }

    private Parallel() {}

    /**
     * Runs the body over {@code 0 <= i < count}, and returns when all of it is done.
     *
     * @param work roughly the multiply-adds for one index; small loops stay on the caller
     */
    public static void forRange(int count, long work, Body body) {
        int threads = threads();
        long worthwhile = Math.min(count, count * work / LEAST_WORK_PER_PART);
        int parts = (int) Math.min(worthwhile, (long) threads * PARTS_PER_THREAD);
        if (threads < 2 || parts < 2 || !POOL.tryRun(count, parts, Math.min(threads, parts), body)) {
            body.run(0, count);
        }
    }

    /** Returns how many threads a loop started by this thread may use. */
    public static int threads() {
        return THREADS.get();
    }

    /** Runs a task whose loops use at most this number of threads. */
    public static <T> T withThreads(int threads, Supplier<T> task) {
        if (threads < 1) {
            throw new IllegalArgumentException("At least one thread is needed, not " + threads + ".");
        }
        int before = THREADS.get();
        THREADS.set(threads);
        try {
            return task.get();
        } finally {
            THREADS.set(before);
        }
    }
}
