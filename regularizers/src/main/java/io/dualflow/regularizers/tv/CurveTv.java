package io.dualflow.regularizers.tv;

import io.dualflow.core.Bounds;
import io.dualflow.core.Norm;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;

/**
 * {@code ‖x‖²/(2β) + Σ|xᵢ₊₁ − xᵢ|} on one axis, where {@code ∇R*} is exact and takes linear time, by the dynamic
 * program of N. Johnson (2013).
 *
 * <p>The least cost of the first points, as a function of the last one's value, has a piecewise linear derivative.
 * Passing an edge clamps that derivative to {@code ±β}, and the two values where it is cut say how the point follows
 * its successor. In one dimension, clipping the free solution gives the bounded one.
 */
record CurveTv(Space space, double beta, Bounds bounds) implements Regularizer {

    @Override
    public double value(double[] x) {
        double variation = 0;
        for (int i = 1; i < x.length; i++) {
            variation += Math.abs(x[i] - x[i - 1]);
        }
        return bounds.hold(x) ? space.inner(x, x) / (2 * beta) + variation : Double.POSITIVE_INFINITY;
    }

    @Override
    public void conjugateGradient(double[] xi, double[] x, RunState state) {
        int size = x.length;
        // A deque of the derivative's kinks, with the change of slope and of offset across each. It is solved for x/β.
        double[] kinks = state.scratch("kinks", 2 * size + 1);
        double[] slopes = state.scratch("slopes", kinks.length);
        double[] offsets = state.scratch("offsets", kinks.length);
        double[] highs = state.scratch("highs", size);
        int first = size;
        int last = size - 1;
        for (int i = 0; i < size; i++) {
            double weight = space.weight(i);
            double clamp = i == 0 ? 0 : 1;
            double level = i == size - 1 ? 0 : 1;
            double slope = weight;
            double offset = -weight * xi[i] - clamp;
            while (first <= last && slope * kinks[first] + offset < -level) {
                slope += slopes[first];
                offset += offsets[first++];
            }
            x[i] = (-level - offset) / slope;
            double rightSlope = weight;
            double rightOffset = -weight * xi[i] + clamp;
            while (first <= last && rightSlope * kinks[last] + rightOffset > level) {
                rightSlope -= slopes[last];
                rightOffset -= offsets[last--];
            }
            highs[i] = (level - rightOffset) / rightSlope;
            kinks[--first] = x[i];
            slopes[first] = slope;
            offsets[first] = offset + level;
            kinks[++last] = highs[i];
            slopes[last] = -rightSlope;
            offsets[last] = level - rightOffset;
        }
        for (int i = size - 2; i >= 0; i--) {
            x[i] = Math.min(Math.max(x[i + 1], x[i]), highs[i]);
        }
        for (int i = 0; i < size; i++) {
            x[i] = bounds.clip(beta * x[i]);
        }
    }

    @Override
    public Convexity convexity() {
        return new Convexity(1 / (2 * beta), Norm.L2);
    }
}
