package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Bounds;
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
 * {@code ∫ x log(x/m) − x + m} on {@code x ≥ 0} within bounds, with {@code ∇R*(ξ) = m exp ξ}, clipped. Its curvature is
 * {@code 1/x}, so it is strongly convex only where {@code x} is bounded; {@code c₀} is that of the start,
 * {@code x = m}.
 */
record Entropy(Space space, double level, Bounds bounds) implements Regularizer {
    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] < 0) {
                return Double.POSITIVE_INFINITY;
            }
            sum += space.weight(i) * ((x[i] == 0 ? 0 : x[i] * Math.log(x[i] / level)) - x[i] + level);
        }
        return bounds.hold(x) ? sum : Double.POSITIVE_INFINITY;
    }

    @Override
    public void conjugateGradient(double[] xi, double[] x, RunState state) {
        double shift = -StrictMath.log(level);
        boolean bounded = bounds.lower() > 0 || Double.isFinite(bounds.upper());
        Parallel.forRange(x.length, 4, (from, to) -> {
            int done = Kernels.vectorized() ? VectorExponential.shifted(xi, shift, x, from, to) : from;
            Exponential.shifted(xi, shift, x, done, to);
            for (int i = from; bounded && i < to; i++) {
                x[i] = bounds.clip(x[i]);
            }
        });
    }

    @Override
    public Convexity convexity() {
        return new Convexity(1 / (2 * bounds.clip(level)), Norm.L2);
    }

    @Override
    public boolean isUniformlyConvex() {
        return false;
    }

    @Override
    public Optional<Operator> derivative(double[] x) {
        return Optional.of(Slopes.diagonal(
                space,
                Arrays.stream(x)
                        .map(value -> Slopes.isFree(bounds, value) ? value : 0)
                        .toArray()));
    }
}
