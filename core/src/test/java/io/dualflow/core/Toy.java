package io.dualflow.core;

import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A small problem made of objects alone, since core has no plugins: 80 random equations for 120 unknowns, 10 of them
 * not 0.
 */
final class Toy {
    static final int SAMPLES = 80;
    static final int UNKNOWNS = 120;
    static final int USED = 10;
    static final double SIGMA = 0.05;

    private static final double[] ENTRIES = gaussian(SAMPLES * UNKNOWNS, 1, 1);

    static final Operator MATRIX = Operator.of(
            Space.of(UNKNOWNS),
            Space.of(SAMPLES),
            (x, y) -> Arrays.setAll(
                    y,
                    i -> IntStream.range(0, UNKNOWNS)
                            .mapToDouble(j -> ENTRIES[i * UNKNOWNS + j] * x[j])
                            .sum()),
            (y, x) -> Arrays.setAll(
                    x,
                    j -> IntStream.range(0, SAMPLES)
                            .mapToDouble(i -> ENTRIES[i * UNKNOWNS + j] * y[i])
                            .sum()));

    static final double[] TRUTH =
            IntStream.range(0, UNKNOWNS).mapToDouble(j -> j < USED ? 1 : 0).toArray();

    /** Euler's step, safely below 2/‖A‖², which is about 2/(√80 + √120)². */
    static final Integrator EULER = repeated(1);

    static final StoppingRule DISCREPANCY =
            (trajectory, state) -> trajectory.now().residual() <= 1.2 * trajectory.noise()
                    ? Decision.stop(trajectory.now(), "The noise level was reached.")
                    : Decision.proceed();

    private Toy() {}

    static double[] gaussian(int count, double sigma, int seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(() -> sigma * random.nextGaussian())
                .limit(count)
                .toArray();
    }

    static Data data(int seed) {
        double[] y = new double[SAMPLES];
        MATRIX.apply(TRUTH, y);
        double[] noise = gaussian(SAMPLES, SIGMA, 100 + seed);
        Arrays.setAll(y, i -> y[i] + noise[i]);
        return Data.of(y).withSigma(SIGMA).withTruth(TRUTH);
    }

    /** Returns an integrator whose one step is a number of Euler's. */
    static Integrator repeated(int stages) {
        return new Integrator() {
            @Override
            public double advance(VectorField field, Point from, double[] next, RunState state) {
                double[] rate = from.rate().clone();
                System.arraycopy(from.dual(), 0, next, 0, next.length);
                for (int stage = 0; stage < stages; stage++) {
                    Arrays.setAll(next, i -> next[i] + rate[i] / 400);
                    field.evaluate(next, rate);
                }
                return stages / 400.0;
            }

            @Override
            public int order() {
                return 1;
            }
        };
    }

    /** Half the squared norm, for solutions of which only the first unknowns differ from 0. */
    record Within(int first) implements Regularizer {
        @Override
        public double value(double[] x) {
            return Arrays.stream(x).map(value -> value * value).sum() / 2;
        }

        @Override
        public void conjugateGradient(double[] xi, double[] x, RunState state) {
            Arrays.setAll(x, j -> j < first ? xi[j] : 0);
        }

        @Override
        public Convexity convexity() {
            return new Convexity(0.5, Norm.L2);
        }
    }

    static Pipeline.Builder builder() {
        return Pipeline.builder(MATRIX)
                .plugins(Plugins.of(List.of()))
                .integrator(EULER)
                .stop(DISCREPANCY);
    }

    static Map<String, double[]> saved(Run run) {
        Map<String, double[]> saved = new HashMap<>();
        run.save((name, values) -> saved.put(name, values.clone()));
        return saved;
    }
}
