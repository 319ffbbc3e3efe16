package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Decision;
import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Space;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.operators.Operators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Pipelines assembled in Java. */
class LibraryTest {
    private static final Space TWO = Space.weighted(new int[] {2}, new double[] {0.5, 2});
    private static final Space THREE = Space.weighted(new int[] {3}, new double[] {3, 1, 0.25});
    private static final Operator UP =
            Operators.matrix(new DMatrixRMaj(new double[][] {{1, 2}, {3, 4}, {5, 6}}), TWO, THREE);
    private static final Operator DOWN =
            Operators.matrix(new DMatrixRMaj(new double[][] {{1, 0, -1}, {0, 2, 1}}), THREE, TWO);
    private static final Operator BLUR = Plugins.load()
            .operator(
                    Choice.of("convolution").with("psf", List.of(1, 3, 4, 3, 1)).with("size", 64));

    /** Compares the image of (1, 10) with a sum done on paper, and the adjoint with its definition. */
    private static void assertMaps(Operator operator, double... expected) {
        double[] x = {1, 10};
        double[] image = new double[operator.range().size()];
        operator.apply(x, image);
        assertArrayEquals(expected, image, 1e-12);
        double[] y = new SplittableRandom(1).doubles(image.length).toArray();
        double[] back = {Double.NaN, Double.NaN};
        operator.adjoint(y, back);
        assertEquals(operator.range().inner(image, y), TWO.inner(x, back), 1e-10);
    }

    private static Data data(int seed) {
        double[] y = new double[BLUR.range().size()];
        BLUR.apply(
                IntStream.range(0, BLUR.domain().size())
                        .mapToDouble(i -> (i + seed) / 16 % 2)
                        .toArray(),
                y);
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(y, i -> y[i] + 0.05 * random.nextGaussian());
        return Data.of(y).withSigma(0.06);
    }

    @Test
    void operatorsCombine() {
        assertMaps(UP.andThen(DOWN), -44, 151);
        assertMaps(UP.times(-2), -42, -86, -130);
        assertMaps(UP.masked(new boolean[] {true, false, true}), 21, 65);
        assertMaps(Operator.stack(UP, UP.andThen(DOWN)), 21, 43, 65, -44, 151);
        assertMaps(Operator.of(TWO, THREE, UP::apply, UP::adjoint), 21, 43, 65);
    }

    @Test
    void mismatchesNameBothSides() {
        Jars.assertHolds(
                assertThrows(InputException.class, () -> UP.andThen(UP)).getMessage(), "3 (weighted)", "2 (weighted)");
        Jars.assertHolds(
                assertThrows(InputException.class, () -> Operator.stack(UP, DOWN))
                        .getMessage(),
                "2 (weighted)",
                "3 (weighted)");
        Jars.assertHolds(
                assertThrows(InputException.class, () -> UP.masked(new boolean[5]))
                        .getMessage(),
                "5 entries",
                "3 (weighted)");
    }

    private static StoppingRule after(int steps) {
        return (trajectory, state) -> {
            state.set("calls", state.get("calls", 0) + 1);
            return state.get("calls", 0) > steps
                    ? Decision.stop(trajectory.now(), "After " + steps)
                    : Decision.proceed();
        };
    }

    @Test
    void theFirstRuleToEndWinsAndEachKeepsItsOwnState() {
        Result result = Pipeline.builder(BLUR)
                .stop(StoppingRule.firstOf(after(9), after(4), after(6)))
                .build()
                .solve(data(1));
        assertEquals("After 4", result.reason());
        assertEquals(5, result.history().size());
    }

    @Test
    void listenersSeeEveryStep() {
        List<Double> times = new ArrayList<>();
        Result result = Pipeline.builder(BLUR)
                .build()
                .start(data(1))
                .onStep(now -> times.add(now.time()))
                .finish();
        assertEquals(result.history().stream().map(Result.Step::time).toList(), times);
        assertTrue(times.size() > 2);
    }

    @Test
    void anotherThreadCancels() {
        Run run = Pipeline.builder(BLUR).stop(after(50)).build().start(data(1));
        List<Double> times = new ArrayList<>();
        run.onStep(now -> {
            times.add(now.time());
            if (times.size() == 3) {
                CompletableFuture.runAsync(run::cancel).join();
            }
        });
        Result result = run.finish();
        assertEquals(Outcome.INTERRUPTED, result.outcome());
        assertEquals(3, times.size());
        assertEquals(times.get(2), result.time());
    }

    @Test
    void interruptingTheThreadEndsTheSolve() {
        Run run = Pipeline.builder(BLUR).stop(after(50)).build().start(data(1));
        Outcome outcome =
                run.onStep(now -> Thread.currentThread().interrupt()).finish().outcome();
        assertTrue(Thread.interrupted());
        assertEquals(Outcome.INTERRUPTED, outcome);
    }

    @Test
    void manySolvesAtOnceMatchLoneOnes() {
        Pipeline.Builder builder = Pipeline.builder(BLUR.times(1));
        Pipeline shared = builder.build();
        List<CompletableFuture<Result>> together = IntStream.range(0, 16)
                .mapToObj(seed ->
                        CompletableFuture.supplyAsync(() -> shared.solve(data(seed)), task -> new Thread(task).start()))
                .toList();
        for (int seed = 0; seed < together.size(); seed++) {
            Result alone = builder.build().solve(data(seed));
            Result result = together.get(seed).join();
            assertEquals(Outcome.STOPPED, result.outcome());
            assertArrayEquals(alone.solution().values(), result.solution().values(), 1e-9);
            assertEquals(alone.evaluations(), result.evaluations());
        }
    }
}
