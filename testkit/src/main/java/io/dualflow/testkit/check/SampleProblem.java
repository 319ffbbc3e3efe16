package io.dualflow.testkit.check;

import io.dualflow.core.Data;
import io.dualflow.core.Integrator;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.VectorField;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.List;

/** A small, noisy deblurring problem with Landweber's iteration, on which any sound rule stops soon. */
final class SampleProblem {
    /** The kernel adds up to 1, so the norm is 1. */
    static final double LIPSCHITZ = 1;

    private static final int SIZE = 96;
    private static final double[] KERNEL = {1, 8, 28, 56, 70, 56, 28, 8, 1};
    private static final Space SPACE = Space.of(SIZE);

    private SampleProblem() {}

    static Pipeline pipeline(StoppingRule rule, int budget) {
        return Pipeline.builder(Operator.of(SPACE, SPACE, SampleProblem::blur, SampleProblem::blur))
                .plugins(Plugins.of(List.of()))
                .regularizer(new Quadratic())
                .integrator(new Euler())
                .stop(rule)
                .maxEvaluations(budget)
                .build();
    }

    static Data data(double sigma) {
        double[] x = new double[SIZE];
        Arrays.setAll(x, i -> Math.exp(-Math.pow((i - 30) / 4.0, 2)) + (i > 55 && i < 70 ? 0.6 : 0));
        double[] clean = new double[SIZE];
        blur(x, clean);
        double[] noise = Vectors.times(sigma * Math.sqrt(3), Vectors.random(SIZE, 1));
        return Data.of(Vectors.combine(1, clean, 1, noise)).withNoise(SPACE.norm(noise));
    }

    static double residual(double[] x, Data data) {
        double[] fit = new double[SIZE];
        blur(x, fit);
        return SPACE.norm(Vectors.combine(1, fit, -1, data.values()));
    }

    /** Twice, so that half of the spectrum is lost in the noise. */
    private static void blur(double[] x, double[] y) {
        System.arraycopy(smooth(smooth(x)), 0, y, 0, SIZE);
    }

    private static double[] smooth(double[] x) {
        double[] y = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int k = 0; k < KERNEL.length; k++) {
                y[i] += KERNEL[k] / 256 * x[(i + k - KERNEL.length / 2 + SIZE) % SIZE];
            }
        }
        return y;
    }

    private record Quadratic() implements Regularizer {
        @Override
        public double value(double[] x) {
            return SPACE.inner(x, x) / 2;
        }

        @Override
        public void conjugateGradient(double[] xi, double[] x, RunState state) {
            System.arraycopy(xi, 0, x, 0, SIZE);
        }

        @Override
        public Convexity convexity() {
            return new Convexity(0.5, Norm.L2);
        }
    }

    private record Euler() implements Integrator {
        @Override
        public double advance(VectorField field, Point from, double[] next, RunState state) {
            Arrays.setAll(next, i -> from.dual()[i] + from.rate()[i] / LIPSCHITZ);
            return 1 / LIPSCHITZ;
        }

        @Override
        public int order() {
            return 1;
        }
    }
}
