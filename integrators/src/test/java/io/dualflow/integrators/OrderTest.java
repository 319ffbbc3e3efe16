package io.dualflow.integrators;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.Tableau;
import io.dualflow.core.VectorField;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On {@code u′ = −u³}, {@code v′ = u − v}: nonlinear and coupled, so that every order condition counts. */
class OrderTest {
    private static final VectorField FIELD = new VectorField() {
        @Override
        public Space space() {
            return Space.of(2);
        }

        @Override
        public void evaluate(double[] dual, double[] rate) {
            rate[0] = -dual[0] * dual[0] * dual[0];
            rate[1] = dual[0] - dual[1];
        }
    };

    @ParameterizedTest
    @CsvSource({"euler,1,1", "rk4,4,3", "rk45,5,3", "rkc,1,1"})
    void eachHasItsOrderAndSoHasItsInterpolant(String name, int order, int insideOrder) {
        double[] coarse = errors(name, 0.02);
        double[] fine = errors(name, 0.01);
        // One step's error is of one order more than the method.
        // Dormand and Prince made the leading term so small that the next one still shows, hence the wider side.
        double observed = Math.log(coarse[0] / fine[0]) / Math.log(2) - 1;
        assertTrue(observed > order - 0.1 && observed < order + 0.5, "The observed order is " + observed);
        assertEquals(insideOrder + 1, Math.log(coarse[1] / fine[1]) / Math.log(2), 0.25);
        assertEquals(order, create(name, Map.of(), 1).order());
    }

    @Test
    void chebyshevStagesKeepTheOrderAndDampEveryMode() {
        for (double stiffness : new double[] {10, 1e3, 1e6}) {
            Integrator rkc = create("rkc", Map.of("step", 1), stiffness);
            double[] rates = {1e-3, 10, stiffness / 2 + 5, stiffness};
            double[] next = new double[rates.length];
            assertEquals(1, rkc.advance(decay(rates), start(decay(rates), 1, 1, 1, 1), next, new RunState()));
            assertEquals(Math.exp(-1e-3), next[0], 1e-6);
            assertTrue(Arrays.stream(next).skip(1).allMatch(value -> Math.abs(value) < 0.3), Arrays.toString(next));
        }
    }

    @Test
    void nesterovsTimeIsThatOfTheSlowModes() {
        VectorField field = decay(1e-7, 1);
        Integrator nesterov = create("nesterov", Map.of("step", 1), 1);
        RunState state = new RunState();
        // The stiff mode starts at rest, so that it causes no restart.
        double[] dual = {1, 0};
        state.array("anchor", 2)[0] = 1;
        double time = 0;
        for (int step = 0; step < 100; step++) {
            time += nesterov.advance(field, start(field, dual.clone()), dual, state);
        }
        assertEquals(100 * 100 / 10.0, time, 100);
        assertEquals(1e-7 * time, 1 - dual[0], 1e-10 * time);
    }

    /** The limits on the negative real axis are 2 for orders 1 and 2, 2.5127 for order 3, and 2.7853 for order 4. */
    @Test
    void aTableauKnowsItsStabilityLimit() {
        Map.of(
                        2.0, new Tableau(1, new double[0][], new double[] {1}),
                        2.512,
                                new Tableau(
                                        3, new double[][] {{0.5}, {-1, 2}}, new double[] {1 / 6.0, 2 / 3.0, 1 / 6.0}),
                        2.785,
                                new Tableau(4, new double[][] {{0.5}, {0, 0.5}, {0, 0, 1}}, new double[] {
                                    1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0
                                }))
                .forEach((limit, tableau) -> {
                    for (double step : new double[] {0.1, limit, limit + 0.001, 10}) {
                        Arguments arguments = Arguments.of("it", List.of(Tableau.STEP), Map.of("step", step / 4));
                        assertEquals(
                                step <= limit, tableau.fixedStep(arguments, 4).isStable(), "hL = " + step);
                    }
                });
    }

    @Test
    void aMistypedTableauIsRefused() {
        assertThrows(
                IllegalArgumentException.class, () -> new Tableau(2, new double[][] {{0.9}}, new double[] {0.5, 0.5}));
    }

    private static double[] errors(String name, double step) {
        Integrator integrator = create(name, Map.of("step", step), 3);
        RunState state = new RunState();
        Integrator.Point from = start(FIELD, 1, 0);
        double[] next = new double[2];
        assertEquals(step, integrator.advance(FIELD, from, next, state));
        double[] inside = new double[2];
        integrator.interpolate(
                from, new Integrator.Point(step, next, start(FIELD, next).rate()), step / 2, inside, state);
        return new double[] {error(next, step), error(inside, step / 2)};
    }

    private static double error(double[] dual, double time) {
        DoubleUnaryOperator u = t -> 1 / Math.sqrt(1 + 2 * t);
        double v = new GaussIntegratorFactory()
                .legendreHighPrecision(12, 0, time)
                .integrate(t -> Math.exp(t - time) * u.applyAsDouble(t));
        return Math.hypot(dual[0] - u.applyAsDouble(time), dual[1] - v);
    }

    private static VectorField decay(double... rates) {
        return new VectorField() {
            @Override
            public Space space() {
                return Space.of(rates.length);
            }

            @Override
            public void evaluate(double[] dual, double[] rate) {
                Arrays.setAll(rate, i -> -rates[i] * dual[i]);
            }
        };
    }

    private static Integrator.Point start(VectorField field, double... dual) {
        double[] rate = new double[dual.length];
        field.evaluate(dual, rate);
        return new Integrator.Point(0, dual, rate);
    }

    private static Integrator create(String name, Map<String, ?> values, double lipschitz) {
        IntegratorProvider provider = Plugins.load().get(IntegratorProvider.class, name);
        return provider.create(Arguments.of(provider, values), lipschitz);
    }
}
