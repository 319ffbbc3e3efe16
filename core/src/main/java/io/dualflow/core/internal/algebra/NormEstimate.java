package io.dualflow.core.internal.algebra;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.SplittableRandom;

/** Estimates {@code ‖A‖²} from above, by Lanczos iteration on {@code A*A}. */
public final class NormEstimate {
    /** A random start needs a few steps before a lone largest eigenvalue shows at all. */
    private static final int LEAST_STEPS = 6;

    /** With few unknowns the start may all but miss the largest singular vector, and steps are cheap. */
    private static final int FEW_UNKNOWNS = 2_000;

    private static final int LEAST_STEPS_FOR_FEW = 20;

    private static final int MOST_STEPS = 40;

    /** Lanczos approaches from below, with an error that falls at least as 1/k². */
    private static final double SETTLED = 0.005;

    private static final double MARGIN = 1.08;

    private NormEstimate() {}

    public static double squared(Operator operator) {
        Space domain = operator.domain();
        int size = domain.size();
        // Half constant, because for most physical operators the largest singular vector is smooth and positive.
        double[] v = new SplittableRandom(1).doubles(size, -1, 3).toArray();
        double[] before = new double[size];
        double[] w = new double[size];
        double[] image = new double[operator.range().size()];
        double[] diagonal = new double[MOST_STEPS];
        double[] offDiagonal = new double[MOST_STEPS + 1];
        double length = domain.norm(v);
        double largest = 0;
        int leastSteps = size < FEW_UNKNOWNS ? LEAST_STEPS_FOR_FEW : LEAST_STEPS;
        for (int k = 0; k < MOST_STEPS; k++) {
            for (int i = 0; i < size; i++) {
                v[i] /= length;
            }
            operator.apply(v, image);
            operator.adjoint(image, w);
            diagonal[k] = domain.inner(v, w);
            for (int i = 0; i < size; i++) {
                double next = w[i] - diagonal[k] * v[i] - offDiagonal[k] * before[i];
                before[i] = v[i];
                v[i] = next;
            }
            length = domain.norm(v);
            offDiagonal[k + 1] = length;
            double previous = largest;
            largest = largestEigenvalue(diagonal, offDiagonal, k + 1);
            boolean exhausted = !(length > 1e-10 * largest);
            if (exhausted || (k + 1 >= leastSteps && largest - previous <= SETTLED * largest)) {
                break;
            }
        }
        return MARGIN * largest;
    }

    /** Bisects on whether {@code σI − T} is positive definite, which its pivots tell. */
    private static double largestEigenvalue(double[] diagonal, double[] offDiagonal, int size) {
        double low = 0;
        double high = 0;
        for (int i = 0; i < size; i++) {
            high = Math.max(high, diagonal[i] + offDiagonal[i] + offDiagonal[i + 1]);
        }
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            double pivot = 1;
            for (int i = 0; i < size && pivot > 0; i++) {
                pivot = middle - diagonal[i] - offDiagonal[i] * offDiagonal[i] / pivot;
            }
            if (pivot > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
