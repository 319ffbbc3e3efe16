package io.dualflow.integrators;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.VectorField;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevTest {

    /** The cost to reach a time goes as its root, here some 2,000 evaluations. Single stages would take 50,000. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theStepKeepsGrowingOnceTheResidualIsRounding(boolean singlePrecision) {
        Random random = new Random(1);
        int size = 12;
        double[] rates = random.doubles(size, 0.1, 0.5).toArray();
        double[] target = random.doubles(size, 1, 2).toArray();
        int[] evaluations = {0};
        VectorField field = new VectorField() {
            @Override
            public Space space() {
                return Space.of(size);
            }

            @Override
            public void evaluate(double[] dual, double[] rate) {
                evaluations[0]++;
                double mean = Arrays.stream(dual).average().orElseThrow();
                Arrays.setAll(rate, i -> {
                    double fit = rates[i] * dual[i] + mean / 2;
                    return target[i] - (singlePrecision ? (float) fit : fit);
                });
            }
        };
        Integrator chebyshev = new Chebyshev(1, 0.25, 1);
        RunState state = new RunState();
        double[] dual = new double[size];
        double[] rate = target.clone();
        for (double time = 0; time < 1e5; ) {
            time += chebyshev.advance(field, new Integrator.Point(time, dual.clone(), rate), dual, state);
            field.evaluate(dual, rate);
        }

        assertTrue(evaluations[0] < 10_000, evaluations[0] + " evaluations");
        assertEquals(0, field.space().norm(rate), singlePrecision ? 1e-5 : 1e-12);
    }
}
