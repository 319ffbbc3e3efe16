package io.dualflow.modalities.decay.corrections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * Fits a few exponentials by nonnegative least squares, with Lawson and Hanson's method. The fit is not reported as a
 * distribution. Its residual shows what no sum of relaxations can explain.
 *
 * @param curves one exponential for each relaxation time
 */
public record NnlsFit(double[][] curves) {
    /** The ridge that keeps the normal equations positive definite, as a fraction of their diagonal. */
    private static final double RIDGE = 1e-11;

    /**
     * The least gain for which a curve is added, as a fraction of the signal's squared norm. It is tiny, since the gain
     * is underestimated for a curve that is nearly parallel to one in use.
     */
    private static final double ROUNDING = 1e-18;

    /**
     * A fit's weighted residuals, their sum of squares, its constant or 0, and the number of exponentials that it uses.
     */
    public record Fit(double[] residuals, double squares, double level, int parts) {}

    /**
     * Makes curves with relaxation times from the first time to {@code reach} times the last. The misfit of a time
     * between two of them falls as the square of {@code perDecade}.
     */
    public static NnlsFit of(double[] times, double reach, int perDecade) {
        double shortest = Arrays.stream(times).filter(time -> time > 0).min().orElse(1);
        double longest = Math.max(shortest, reach * Arrays.stream(times).max().orElse(1));
        return new NnlsFit(IntStream.rangeClosed(0, (int) Math.ceil(perDecade * Math.log10(longest / shortest)))
                .mapToObj(k -> Arrays.stream(times)
                        .map(time -> StrictMath.exp(-time / longest * StrictMath.pow(10, (double) k / perDecade)))
                        .toArray())
                .toArray(double[][]::new));
    }

    /**
     * Fits {@code sign} times the decays, with a free constant if asked. Samples of weight 0 may be NaN, and get the
     * residual 0.
     */
    public Fit fit(double[] signal, double[] weights, int sign, boolean constant) {
        double[] y = prepared(signal, weights, constant);
        double[][] columns = new double[curves.length][];
        Arrays.setAll(columns, k -> prepared(curves[k], weights, constant));
        Arrays.setAll(y, i -> sign * y[i]);
        double[] amplitudes = new double[curves.length];
        double[] residuals = y.clone();
        List<Integer> used = new ArrayList<>();
        double least = ROUNDING * dot(y, y);
        double[] squares = Arrays.stream(columns)
                .mapToDouble(column -> dot(column, column))
                .toArray();
        // A curve that has died away before the first sample that counts would underflow.
        double faint = ROUNDING * Arrays.stream(squares).max().orElse(0);
        for (int round = 0; round < 2 * curves.length; round++) {
            int best = -1;
            double gain = least;
            for (int k = 0; k < columns.length; k++) {
                double along = amplitudes[k] > 0 || squares[k] < faint ? 0 : dot(columns[k], residuals);
                if (along > 0 && along * along > gain * squares[k]) {
                    best = k;
                    gain = along * along / squares[k];
                }
            }
            if (best < 0) {
                break;
            }
            used.add(best);
            settle(columns, y, used, amplitudes);
            if (amplitudes[best] == 0) {
                break;
            }
            System.arraycopy(y, 0, residuals, 0, y.length);
            for (int k : used) {
                for (int i = 0; i < y.length; i++) {
                    residuals[i] -= amplitudes[k] * columns[k][i];
                }
            }
        }
        double level = constant
                ? mean(signal, weights)
                        - sign
                                * used.stream()
                                        .mapToDouble(k -> amplitudes[k] * mean(curves[k], weights))
                                        .sum()
                : 0;
        return new Fit(residuals, dot(residuals, residuals), level, used.size());
    }

    /**
     * Moves the amplitudes towards the unconstrained fit of the curves in use, and drops each curve whose amplitude
     * reaches 0.
     */
    private static void settle(double[][] columns, double[] y, List<Integer> used, double[] amplitudes) {
        while (!used.isEmpty()) {
            double[][] gram = new double[used.size()][used.size()];
            double[] right = new double[used.size()];
            for (int a = 0; a < right.length; a++) {
                right[a] = dot(columns[used.get(a)], y);
                for (int b = 0; b <= a; b++) {
                    gram[a][b] = dot(columns[used.get(a)], columns[used.get(b)]) * (a == b ? 1 + RIDGE : 1);
                    gram[b][a] = gram[a][b];
                }
            }
            double[] free = new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 1, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(right, false))
                    .toArray();
            double share = 1;
            int blocking = -1;
            for (int a = 0; a < free.length; a++) {
                double now = amplitudes[used.get(a)];
                if (free[a] < 0 && now / (now - free[a]) < share) {
                    share = now / (now - free[a]);
                    blocking = a;
                }
            }
            for (int a = 0; a < free.length; a++) {
                amplitudes[used.get(a)] += share * (free[a] - amplitudes[used.get(a)]);
            }
            if (blocking < 0) {
                return;
            }
            amplitudes[used.remove(blocking)] = 0;
        }
    }

    private static double[] prepared(double[] values, double[] weights, boolean constant) {
        double mean = constant ? mean(values, weights) : 0;
        double[] prepared = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            prepared[i] = weights[i] > 0 ? Math.sqrt(weights[i]) * (values[i] - mean) : 0;
        }
        return prepared;
    }

    private static double mean(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] > 0 ? weights[i] * values[i] : 0;
            total += weights[i];
        }
        return total > 0 ? sum / total : 0;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
