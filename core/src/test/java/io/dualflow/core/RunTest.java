package io.dualflow.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    private static final int STAGES = 200;

    /** Its answer depends on all calls before, as an inexact one's does on its warm start. */
    private static Regularizer remembering(Runnable onEachCall) {
        Regularizer plain = new Toy.Within(Toy.USED);
        return new Regularizer() {
            @Override
            public double value(double[] x) {
                return plain.value(x);
            }

            @Override
            public void conjugateGradient(double[] xi, double[] x, RunState state) {
                onEachCall.run();
                plain.conjugateGradient(xi, x, state);
                state.set("calls", state.get("calls", 0) + 1);
                x[0] *= 1 + 1e-9 * state.get("calls", 0);
            }

            @Override
            public Convexity convexity() {
                return plain.convexity();
            }
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {50, STAGES + 50})
    void aLongStepIsAbandonedAndLeavesNoTrace(int cancelledAt) {
        StoppingRule late = (trajectory, state) ->
                trajectory.now().time() > 1.2 ? Decision.stop(trajectory.now(), "") : Decision.proceed();
        Pipeline.Builder builder =
                Toy.builder().integrator(Toy.repeated(STAGES)).stop(late);
        Pipeline undisturbed = builder.regularizer(remembering(() -> {})).build();
        AtomicInteger calls = new AtomicInteger();
        AtomicReference<Run> run = new AtomicReference<>();
        run.set(builder.regularizer(remembering(() -> {
                    if (calls.incrementAndGet() == cancelledAt) {
                        run.get().cancel();
                    }
                }))
                .build()
                .start(Toy.data(1)));

        assertEquals(Outcome.INTERRUPTED, run.get().finish().outcome());
        assertTrue(calls.get() <= cancelledAt + 1, calls + " calls");
        Result resumed = undisturbed.resume(Toy.data(1), Toy.saved(run.get())).finish();
        Result whole = undisturbed.solve(Toy.data(1));
        assertArrayEquals(whole.solution().values(), resumed.solution().values());
        assertEquals(whole.history(), resumed.history());
    }

    @Test
    void theErrorCountsWhatASupportCutsOffTheTruth() {
        Space space = Space.of(2);
        BiConsumer<double[], double[]> first = (in, out) -> Arrays.setAll(out, i -> i == 0 ? in[0] : 0);
        Operator masked = Operator.of(space, space, first, first);
        Operator supported = new Operator() {
            @Override
            public Space domain() {
                return space;
            }

            @Override
            public Space range() {
                return space;
            }

            @Override
            public void apply(double[] x, double[] y) {
                masked.apply(x, y);
            }

            @Override
            public void adjoint(double[] y, double[] x) {
                masked.adjoint(y, x);
            }

            @Override
            public Optional<Operator> crop() {
                return Optional.of(masked);
            }
        };
        StoppingRule fitted = (trajectory, state) ->
                trajectory.now().residual() < 1e-9 ? Decision.stop(trajectory.now(), "") : Decision.proceed();
        Result result = Pipeline.builder(supported)
                .plugins(Plugins.of(List.of()))
                .regularizer(new Toy.Within(2))
                .integrator(Toy.repeated(400))
                .stop(fitted)
                .build()
                .solve(Data.of(new double[] {3, 0}).withTruth(new double[] {3, 4}));

        assertEquals(4 / 5.0, result.relativeError().orElseThrow(), 1e-6);
    }
}
