package io.dualflow.modalities.ct.corrections;

import io.dualflow.modalities.ct.geometry.Views;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the offset {@code g} of each bin that leaves the views least bent: it minimizes the mean over the views of
 * {@code Σ|second differences of (y − g)|}, plus {@code Σ price·|g|}, by reweighted least squares.
 *
 * <p>Removing a lone stripe of height 1 saves 4, whatever the slope under it. Shaving the corner or the peak that a
 * cylinder or a tube on the axis leaves in every view saves at most 2. So a price above 2 harms no object, and a first
 * fit at that price shows where the corners are. Everywhere else a second fit can ask less, and remove faint stripes
 * too. A stripe of several bins mostly stays: the fit only rounds its edges, which costs less than removing it.
 */
final class Stripes {
    private static final double SAFE_PRICE = 2.4;

    /** The price away from corners, where no object can be harmed. */
    private static final double LOW_PRICE = 0.7;

    /**
     * A bend of the mean view is a corner if it is 20 times the bends of noise and detail, or 4% of the largest line
     * integral.
     */
    private static final double CORNER = 20;

    private static final double STEEP = 0.04;

    private static final int ITERATIONS = 20;

    private final int bins;

    /** The second differences of each view, at every bin except the two at the ends. */
    private final double[][] bends;

    /** Below this, a bend is noise, and its cost is quadratic. */
    private final double softness;

    private Stripes(Sinogram views) {
        bins = views.bins();
        bends = IntStream.range(0, views.views())
                .mapToObj(view -> IntStream.range(1, bins - 1)
                        .mapToDouble(bin -> views.at(view, bin - 1) - 2 * views.at(view, bin) + views.at(view, bin + 1))
                        .toArray())
                .toArray(double[][]::new);
        double scatter = Quantile.of(
                IntStream.range(1, bends.length)
                        .mapToObj(view -> IntStream.range(0, bins - 2)
                                .mapToDouble(i -> Math.abs(bends[view][i] - bends[view - 1][i])))
                        .flatMapToDouble(row -> row),
                0.5);
        softness = Math.max(scatter / Math.sqrt(bends.length), 1e-4 * depth(views));
    }

    private static double depth(Sinogram views) {
        return Quantile.of(Arrays.stream(views.values()).map(Math::abs), 1);
    }

    /**
     * Returns the offset of each bin. Each view must be a mean of many, so that noise and the object's detail are
     * small.
     */
    static double[] of(Sinogram views) {
        Stripes fit = new Stripes(views);
        double[] stripes = new double[views.bins()];
        if (!(fit.softness > 0)) {
            return stripes;
        }
        double[] prices = new double[stripes.length];
        Arrays.fill(prices, SAFE_PRICE);
        fit.refine(stripes, prices);
        double[] corners = corners(views, stripes);

        double limit = Math.min(CORNER * fit.softness, STEEP * depth(views));
        Arrays.setAll(prices, bin -> corners[bin] <= limit ? LOW_PRICE : SAFE_PRICE);
        fit.refine(stripes, prices);
        return stripes;
    }

    /** Returns how much the mean view bends near each bin, without the stripes and what is left of them. */
    private static double[] corners(Sinogram views, double[] stripes) {
        int bins = stripes.length;
        double[] mean = views.pooled(1).filled(0);
        Arrays.setAll(mean, bin -> mean[bin] - stripes[bin]);
        Sinogram line = new Sinogram(1, bins, Views.medianOfThree(mean));
        return IntStream.range(0, bins)
                .mapToDouble(bin -> IntStream.rangeClosed(bin - 2, bin + 2)
                        .mapToDouble(
                                near -> Math.abs(line.at(0, near - 2) - 2 * line.at(0, near) + line.at(0, near + 2)))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private void refine(double[] g, double[] prices) {
        double[] stencil = {1, -2, 1};
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[][] band = new double[bins][3];
            double[] right = new double[bins];
            for (int bin = 0; bin < bins; bin++) {
                band[bin][0] = bends.length * prices[bin] / Math.hypot(g[bin], softness / 3);
            }
            for (int i = 0; i < bins - 2; i++) {
                for (double[] view : bends) {
                    double left = view[i] - (g[i] - 2 * g[i + 1] + g[i + 2]);
                    double weight = 1 / Math.sqrt(left * left + softness * softness);
                    for (int a = 0; a < 3 && !Double.isNaN(weight); a++) {
                        right[i + a] += weight * stencil[a] * view[i];
                        for (int b = a; b < 3; b++) {
                            band[i + a][b - a] += weight * stencil[a] * stencil[b];
                        }
                    }
                }
            }
            solve(band, right, g);
        }
    }

    /**
     * Solves by Gaussian elimination. The matrix is positive definite, and is given by its diagonal and the two above.
     * The matrix and the right side are overwritten.
     */
    private static void solve(double[][] band, double[] right, double[] solution) {
        int size = right.length;
        for (int row = 0; row < size; row++) {
            for (int a = 1; a < 3 && row + a < size; a++) {
                double factor = band[row][a] / band[row][0];
                right[row + a] -= factor * right[row];
                for (int b = a; b < 3; b++) {
                    band[row + a][b - a] -= factor * band[row][b];
                }
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            double rest = right[row];
            for (int a = 1; a < 3 && row + a < size; a++) {
                rest -= band[row][a] * solution[row + a];
            }
            solution[row] = rest / band[row][0];
        }
    }
}
