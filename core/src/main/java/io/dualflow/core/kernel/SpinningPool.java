package io.dualflow.core.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Daemon threads that spin briefly before they sleep. One TV iteration lasts about as long as waking a sleeping
 * thread, so an executor, which parks between tasks, would gain nothing from a second core.
 */
final class SpinningPool {
    private static final long SPIN_NANOS = 300_000;

    private final AtomicBoolean busy = new AtomicBoolean();
    private final List<Thread> workers = new ArrayList<>();
    private final Set<Class<?>> known = Collections.newSetFromMap(new WeakHashMap<>());
    private volatile Loop current = new Loop(0, 0, 0, (from, to) -> {});

    /** Runs the loop and returns true, or returns false at once if another loop has the threads. */
    boolean tryRun(int count, int parts, int threads, Parallel.Body body) {
        if (!busy.compareAndSet(false, true)) {
            return false;
        }
        try {
            while (workers.size() < threads - 1) {
                hire(workers.size() + 1);
            }
            Loop loop = new Loop(count, parts, threads, body);
            if (known.add(body.getClass())) {
                // While the compiler works on a new body, a second thread would only make it compile that twice.
                loop.run(0);
            }
            current = loop;
            for (int i = 0; i < threads - 1; i++) {
                LockSupport.unpark(workers.get(i));
            }
            loop.help(0);
            loop.await();
            return true;
        } finally {
            busy.set(false);
        }
    }

    private void hire(int rank) {
        Thread worker = new Thread(() -> serve(rank), "dualflow-" + rank);
        worker.setDaemon(true);
        worker.start();
        workers.add(worker);
    }

    private void serve(int rank) {
        Loop served = null;
        long idleSince = System.nanoTime();
        while (true) {
            Loop loop = current;
            if (loop != served && rank < loop.threads) {
                loop.help(rank);
                served = loop;
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                pause(idleSince);
            } else {
                LockSupport.park(this);
            }
        }
    }

    /** Early in a run the compiler needs a core too, and the thread that is waited for may be the one without. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS / 30) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    /** One loop, cut into parts that threads claim. */
    private static final class Loop {
        private final int count;
        private final int threads;
        private final Parallel.Body body;
        private final AtomicIntegerArray claimed;
        private final AtomicInteger unfinished;
        private volatile @Nullable Throwable failure;

        Loop(int count, int parts, int threads, Parallel.Body body) {
            this.count = count;
            this.threads = threads;
            this.body = body;
            claimed = new AtomicIntegerArray(parts);
            unfinished = new AtomicInteger(parts);
        }

        /** Each rank starts at the same place in every loop, so its data tends to be in its own cache. */
        void help(int rank) {
            int parts = claimed.length();
            int home = rank * parts / threads;
            for (int i = 0; i < parts; i++) {
                run((home + i) % parts);
            }
        }

        /** Runs a part, unless another thread has it. */
        void run(int part) {
            int parts = claimed.length();
            if (claimed.get(part) == 0 && claimed.compareAndSet(part, 0, 1)) {
                try {
                    body.run((int) ((long) count * part / parts), (int) ((long) count * (part + 1) / parts));
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    unfinished.decrementAndGet();
                }
            }
        }

        void await() {
            long since = System.nanoTime();
            while (unfinished.get() > 0) {
                if (System.nanoTime() - since < SPIN_NANOS) {
                    pause(since);
                } else {
                    LockSupport.parkNanos(SPIN_NANOS / 10);
                }
            }
            Throwable thrown = failure;
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}
