package io.dualflow.core.internal.batch;

import io.dualflow.core.BatchListener;
import io.dualflow.core.Progress;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Study;
import io.dualflow.core.kernel.Parallel;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Solves items of a study: the reference item first, on all cores, and then the others on one core each, since that
 * needs no waiting between cores. The calling thread only watches for a request to stop.
 */
public final class BatchLoop {
    private static final long POLL_MILLIS = 50;

    /** The runs may take this share of the heap together. The input and the results need room too. */
    private static final double HEAP_SHARE = 0.5;

    private final Study study;
    private final BatchListener listener;
    private final Set<Run> running = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;
    private int finished;
    private long evaluations;
    private double share;

    public BatchLoop(Study study, BatchListener listener) {
        this.study = study;
        this.listener = listener;
    }

    /** Solves these items. The study's others count as finished. */
    public void solve(List<Integer> items, double bytesForOneRun) {
        finished = study.items().size() - items.size();
        List<Integer> others =
                items.stream().filter(item -> item != study.reference()).toList();
        if (others.size() < items.size()) {
            onThreads(List.of(study.reference()), 1);
        } else if (!others.isEmpty()) {
            // This makes any choice that is open, on all cores.
            study.candidates();
        }
        if (study.isChoosing()) {
            return;
        }
        int fitting = (int) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / bytesForOneRun);
        if (Thread.currentThread().isInterrupted()) {
            return;
        }
        onThreads(others, Math.min(others.size(), Math.max(1, Math.min(Parallel.threads(), fitting))));
    }

    private void onThreads(List<Integer> items, int workers) {
        int threadsEach = Parallel.threads() - workers + 1;
        AtomicInteger next = new AtomicInteger();
        Supplier<Boolean> work = () -> {
            try {
                for (int i = next.getAndIncrement();
                        i < items.size() && mayStart(items.get(i));
                        i = next.getAndIncrement()) {
                    solve(items.get(i));
                }
                return true;
            } finally {
                // If this worker has thrown, the others finish their item and start no more.
                next.set(items.size());
            }
        };
        await(CompletableFuture.allOf(IntStream.range(0, workers)
                .mapToObj(worker -> CompletableFuture.supplyAsync(
                        () -> Parallel.withThreads(threadsEach, work),
                        task -> new Thread(task, "dualflow-item-" + worker).start()))
                .toArray(CompletableFuture<?>[]::new)));
    }

    /** The reference item is always started, so that there is a result to say how the batch ended. */
    private boolean mayStart(int item) {
        return item == study.reference() || !(cancelled || listener.isCancelled());
    }

    private void await(CompletableFuture<?> workers) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    workers.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                    return;
                } catch (TimeoutException e) {
                    if (listener.isCancelled()) {
                        cancelled = true;
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                    cancelled = true;
                }
                if (cancelled) {
                    running.forEach(Run::cancel);
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void solve(int item) {
        Result result;
        try {
            result = finish(item, listener.start(study, item));
        } catch (RuntimeException e) {
            listener.failed(item, e);
            count(0);
            return;
        }
        listener.finished(item, result);
        count(result.evaluations());
    }

    private Result finish(int item, Run run) {
        running.add(run);
        try {
            return run.onProgress(own -> report(item, own)).finish();
        } finally {
            running.remove(run);
        }
    }

    private synchronized void count(long more) {
        finished++;
        evaluations += more;
        report(-1, new Progress("", 0, 0));
    }

    private synchronized void report(int item, Progress own) {
        int total = study.items().size();
        share = Math.max(share, (finished + own.share()) / total);
        String stage = item == study.reference()
                ? own.stage()
                : total == 1 ? "finished" : finished + " of " + total + " items";
        listener.progress(new Progress(stage, share, evaluations + own.evaluations()));
    }
}
