package io.dualflow.core.internal.algebra;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds the size of the solution's large values, so that defaults with the units of {@code x} follow the data. */
public final class SolutionScale {
    /** Enough for the coarse shape, and too few to amplify noise much. */
    private static final int ITERATIONS = 6;

    /** Near the top, yet blind to a few hot pixels. */
    private static final double QUANTILE = 0.99;

    /** The most values to sort for the quantile. A larger solution is sampled at random. */
    private static final int SAMPLE = 20_011;

    private SolutionScale() {}

    /** Returns a high quantile of {@code |x|} after a few conjugate-gradient steps on the least-squares problem. */
    public static double of(Operator operator, double[] data) {
        Space domain = operator.domain();
        double[] x = new double[domain.size()];
        double[] direction = new double[x.length];
        double[] gradient = new double[x.length];
        double[] residual = data.clone();
        double[] image = new double[residual.length];
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int k = 0; k < ITERATIONS; k++) {
            operator.adjoint(residual, gradient);
            double squared = domain.inner(gradient, gradient);
            first = k == 0 ? squared : first;
            // Past this fall, further steps would only divide noise by tiny singular values.
            if (!(squared > 1e-6 * first)) {
                break;
            }
            double turn = squared / previous;
            combine(gradient, turn, direction, direction);
            operator.apply(direction, image);
            double step = squared / operator.range().inner(image, image);
            combine(x, step, direction, x);
            combine(residual, -step, image, residual);
            previous = squared;
        }
        double[] sizes = x.length <= SAMPLE
                ? x
                : new SplittableRandom(1)
                        .ints(SAMPLE, 0, x.length)
                        .mapToDouble(i -> x[i])
                        .toArray();
        Arrays.setAll(sizes, i -> Math.abs(sizes[i]));
        Arrays.sort(sizes);
        double quantile = sizes[(int) (QUANTILE * sizes.length)];
        double scale = quantile > 0 ? quantile : sizes[sizes.length - 1];
        // With zero data any scale gives zero.
        return scale > 0 ? scale : 1;
    }

    private static void combine(double[] base, double factor, double[] other, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = base[i] + factor * other[i];
        }
    }
}
