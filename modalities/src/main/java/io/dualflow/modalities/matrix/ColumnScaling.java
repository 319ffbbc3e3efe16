package io.dualflow.modalities.matrix;

import io.dualflow.core.Findings;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Decides whether to scale a matrix's columns, from what least squares says of its unknowns. The flow itself favors
 * large columns. That is right for a kernel, whose small columns the data hardly see, and wrong for a regression in
 * unlike units. The data tell which it is.
 *
 *
 * @param spread the largest column's norm over the smallest
 * @param unseen how many of the smallest columns together explain no more than noise
 * @param error of the least-squares answer, as the noise predicts it, relative and with unit columns; infinite if it is
 *     not unique
 */
record ColumnScaling(double spread, int unseen, double error) {
    /** A larger factorization would take seconds, or hundreds of megabytes. */
    private static final double MOST_WORK = 4e8;

    private static final double MOST_ENTRIES = 2e6;

    /** Norms within this factor are alike, and the flow soon reaches all such columns. */
    private static final double ALIKE = 30;

    /** In deviations of the noise. */
    private static final double SEEN = 2;

    /** Past this squared condition number, rounding would spoil the flow before its end. */
    private static final double SINGULAR = 1e12;

    /** The data are said to determine an answer whose relative error is below this. */
    private static final double DETERMINED = 0.05;

    /** Returns nothing if the matrix is too large to factor. */
    static Optional<ColumnScaling> of(NumericArray matrix, double[] y, double[] weights) {
        int count = matrix.shape()[1];
        if ((double) y.length * count * Math.min(count, y.length) > MOST_WORK
                || (double) y.length * count > MOST_ENTRIES) {
            return Optional.empty();
        }
        double[] entries = matrix.toDense().values();
        int[] rows = IntStream.range(0, y.length)
                .filter(row -> Double.isFinite(y[row]) && weights[row] > 0)
                .toArray();
        double[] norms = IntStream.range(0, count)
                .mapToDouble(column -> Math.sqrt(IntStream.range(0, y.length)
                        .mapToDouble(row -> Math.pow(entries[row * count + column], 2))
                        .sum()))
                .toArray();
        int[] order = IntStream.range(0, count)
                .filter(column -> norms[column] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -norms[column]))
                .mapToInt(column -> column)
                .toArray();
        double spread = order.length == 0 ? 1 : norms[order[0]] / norms[order[order.length - 1]];
        if (rows.length < count || order.length < count) {
            return Optional.of(singular(spread, count));
        }
        double[][] both = Arrays.stream(rows)
                .mapToObj(row -> DoubleStream.concat(
                                Arrays.stream(order)
                                        .mapToDouble(column -> entries[row * count + column] / norms[column]),
                                DoubleStream.of(y[row]))
                        .map(value -> value * Math.sqrt(weights[row]))
                        .toArray())
                .toArray(double[][]::new);
        return Optional.of(ofTriangle(
                new QRDecomposition(new Array2DRowRealMatrix(both, false))
                        .getR()
                        .getData(),
                count,
                spread));
    }

    private static ColumnScaling singular(double spread, int count) {
        return new ColumnScaling(spread, count, Double.POSITIVE_INFINITY);
    }

    /** The last column of the triangle is what each column explains beyond the larger ones, and then the residual. */
    private static ColumnScaling ofTriangle(double[][] triangle, int count, double spread) {
        Space space = Space.of(count);
        double[][] inverse = IntStream.range(0, count)
                .mapToObj(k -> solve(triangle, count, row -> row == k ? 1 : 0))
                .toArray(double[][]::new);
        double slowest = Arrays.stream(inverse)
                .mapToDouble(column -> space.inner(column, column))
                .sum();
        double heaviest = IntStream.range(0, count)
                .mapToDouble(k -> IntStream.rangeClosed(0, k)
                        .mapToDouble(row -> Math.pow(triangle[row][k], 2))
                        .sum())
                .max()
                .orElseThrow();
        if (!(slowest * heaviest < SINGULAR)) {
            return singular(spread, count);
        }
        double variance =
                triangle.length == count ? Double.NaN : Math.pow(triangle[count][count], 2) / (triangle.length - count);
        int unseen = 0;
        double explained = 0;
        for (int last = 1; last <= count; last++) {
            explained += Math.pow(triangle[count - last][count], 2);
            unseen = explained > SEEN * SEEN * last * variance ? unseen : last;
        }
        double[] x = solve(triangle, count, row -> triangle[row][count]);
        return new ColumnScaling(spread, unseen, Math.sqrt(variance * slowest) / space.norm(x));
    }

    private static double[] solve(double[][] triangle, int count, IntToDoubleFunction right) {
        double[] x = new double[count];
        for (int row = count - 1; row >= 0; row--) {
            double sum = right.applyAsDouble(row);
            for (int column = row + 1; column < count; column++) {
                sum -= triangle[row][column] * x[column];
            }
            x[row] = sum / triangle[row][row];
        }
        return x;
    }

    /** One unknown may well be 0, but a kernel's small columns go unseen together. */
    boolean areInUnlikeUnits() {
        return spread > ALIKE && unseen <= 1;
    }

    boolean isDetermined() {
        return error < DETERMINED;
    }

    Findings findings(boolean scaled) {
        Findings findings = Findings.NONE.withDetail(
                "determined",
                Double.isInfinite(error)
                        ? "No: many x fit the data alike, and the regularizer chooses among them."
                        : Double.isNaN(error)
                                ? "Unknown: no sample is to spare to tell the noise by."
                                : String.format(
                                        Locale.ROOT,
                                        "%s: the noise leaves the least-squares answer uncertain by about %.2g%%, with unit columns.",
                                        isDetermined() ? "Yes" : "No",
                                        Math.min(1e4, 100 * error)));
        if (scaled) {
            Findings told =
                    findings.withDetail("columns", "Each counts as if its norm were 1, so their units do not matter.");
            return unseen == 0 || Double.isNaN(error)
                    ? told
                    : told.withWarning(
                            "The data cannot tell the unknown of the smallest column from 0, so its value may be mostly noise. If small columns mean small effects, set operator.scale-columns=false.");
        }
        return spread > ALIKE && unseen > 1
                ? findings.withWarning(String.format(
                        Locale.ROOT,
                        "The columns' norms differ by a factor of %.2g, and the data do not show that all unknowns are determined, so those of small columns are kept near 0. If the columns only have unlike units, add --set operator.scale-columns=true.",
                        spread))
                : findings;
    }
}
