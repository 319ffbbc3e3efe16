package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Bounds;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.Optional;

/** {@code ‖x‖²/(2β) + κ‖x‖₁} within bounds. {@code ∇R*} shrinks each value by κ, multiplies it by β, and clips it. */
record ElasticNet(Space space, double beta, double threshold, Bounds bounds) implements Regularizer {

    @Override
    public double value(double[] x) {
        return bounds.hold(x)
                ? space.inner(x, x) / (2 * beta) + threshold * space.norm(x, Norm.L1)
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public void conjugateGradient(double[] xi, double[] x, RunState state) {
        Parallel.forRange(x.length, 1, (from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] = bounds.clip(beta * (xi[i] - Math.min(Math.max(xi[i], -threshold), threshold)));
            }
        });
    }

    @Override
    public Convexity convexity() {
        return new Convexity(1 / (2 * beta), Norm.L2);
    }

    @Override
    public Optional<Operator> derivative(double[] x) {
        double[] slopes = new double[x.length];
        Arrays.setAll(slopes, i -> Slopes.isFree(bounds, x[i]) && (threshold == 0 || x[i] != 0) ? beta : 0);
        return Optional.of(Slopes.diagonal(space, slopes));
    }

    @Override
    public boolean isQuadratic() {
        return threshold == 0 && Double.isInfinite(bounds.lower()) && Double.isInfinite(bounds.upper());
    }
}
