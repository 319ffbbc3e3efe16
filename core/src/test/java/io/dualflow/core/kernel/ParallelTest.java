package io.dualflow.core.kernel;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParallelTest {

    @Property(seed = "1", tries = 100)
    void visitsEachIndexOnceAlsoWhenNested(
            @ForAll @IntRange(max = 200) int count, @ForAll @IntRange(min = 1, max = 5) int threads) {
        AtomicIntegerArray visits = new AtomicIntegerArray(count * 3);
        Parallel.withThreads(threads, () -> {
            Parallel.forRange(
                    count,
                    1 << 20,
                    (from, to) -> IntStream.range(from, to)
                            .forEach(i -> Parallel.forRange(
                                    3,
                                    1 << 20,
                                    (first, last) -> IntStream.range(first, last)
                                            .forEach(k -> visits.incrementAndGet(3 * i + k)))));
            return null;
        });
        assertTrue(IntStream.range(0, visits.length()).allMatch(i -> visits.get(i) == 1));
    }

    @Test
    void usesASecondThreadAndPassesOnWhatItThrows() {
        Thread caller = Thread.currentThread();
        CompletableFuture<Void> helped = new CompletableFuture<>();
        Parallel.Body body = (from, to) -> {
            // The caller runs a new body's first part before it asks for help.
            if (from == 0) {
                return;
            }
            if (Thread.currentThread() != caller) {
                helped.complete(null);
                throw new ArithmeticException();
            }
            helped.orTimeout(1, TimeUnit.MINUTES).join();
        };
        assertThrows(
                ArithmeticException.class,
                () -> Parallel.withThreads(2, () -> {
                    Parallel.forRange(3, 1 << 20, body);
                    return null;
                }));
    }
}
