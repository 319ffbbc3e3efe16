package io.dualflow.app.job;

import io.dualflow.core.Operator;
import io.dualflow.core.kernel.Parallel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Solves the items of a batch on this machine, one for each core, since that needs no waiting between cores. */
final class Threads {
    /** A run holds about this many arrays of each size, with a trial run and TV's fields. */
    private static final int ARRAYS = 30;

    private Threads() {}

    static void solve(ItemSolver solver, Operator operator, List<Integer> items, IntConsumer done) {
        int threads = Parallel.threads();
        double bytes = (double) ARRAYS
                * Double.BYTES
                * (operator.domain().size() + 2.0 * operator.range().size());
        int fitting = (int) (Runtime.getRuntime().maxMemory() / bytes);
        int workers = Math.max(1, Math.min(Math.min(threads, items.size()), fitting));
        AtomicInteger next = new AtomicInteger();
        AtomicInteger finished = new AtomicInteger();
        Supplier<Boolean> work = () -> {
            try {
                for (int i = next.getAndIncrement();
                        i < items.size() && !Shutdown.isRequested();
                        i = next.getAndIncrement()) {
                    solver.solve(items.get(i));
                    done.accept(finished.incrementAndGet());
                }
                return true;
            } finally {
                // If this worker has thrown, the others finish their item and start no more.
                next.set(items.size());
            }
        };
        CompletableFuture<?>[] running = IntStream.range(0, workers)
                .mapToObj(worker -> CompletableFuture.supplyAsync(
                        () -> Parallel.withThreads(threads - workers + 1, work),
                        task -> new Thread(task, "dualflow-item-" + worker).start()))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(running).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
