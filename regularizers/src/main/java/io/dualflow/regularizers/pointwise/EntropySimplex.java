package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Kernels;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.Optional;

/**
 * {@code ∫ x log x} on {@code x ≥ 0}, {@code ∫ x = mass}, with {@code ∇R*(ξ) = mass · exp ξ / ∫ exp ξ}. By Pinsker's
 * inequality it is strongly convex in L¹, with {@code c₀ = 1/(2 mass)}.
 */
record EntropySimplex(Space space, double mass) implements Regularizer {
    /** The mass of a computed density is off by rounding. */
    private static final double MASS_TOLERANCE = 1e-9;

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] < 0) {
                return Double.POSITIVE_INFINITY;
            }
            sum += x[i] == 0 ? 0 : space.weight(i) * x[i] * Math.log(x[i]);
        }
        return Math.abs(space.norm(x, Norm.L1) - mass) <= MASS_TOLERANCE * mass ? sum : Double.POSITIVE_INFINITY;
    }

    @Override
    public void conjugateGradient(double[] xi, double[] x, RunState state) {
        // Subtracting the maximum changes nothing, and keeps exp from overflowing.
        double largest = largest(xi);
        Parallel.forRange(x.length, 4, (from, to) -> {
            int done = Kernels.vectorized() ? VectorExponential.shifted(xi, largest, x, from, to) : from;
            Exponential.shifted(xi, largest, x, done, to);
        });
        double factor = mass / space.norm(x, Norm.L1);
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor;
        }
    }

    private static double largest(double[] values) {
        double largest = values[0];
        for (double value : values) {
            if (value > largest) {
                largest = value;
            }
        }
        return largest;
    }

    @Override
    public Convexity convexity() {
        return new Convexity(1 / (2 * mass), Norm.L1);
    }

    /** Returns the derivative of the exponential, less the rank-one term that keeps the mass constant. */
    @Override
    public Optional<Operator> derivative(double[] x) {
        double[] at = x.clone();
        return Optional.of(Slopes.symmetric(space, (in, out) -> {
            double mean = space.inner(at, in) / mass;
            Arrays.setAll(out, i -> at[i] * (in[i] - mean));
        }));
    }
}
