package io.dualflow.it;

import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** {@code R*} of each regularizer, found without {@code ∇R*}: in closed form, or for TV from a dual certificate. */
final class Conjugates {
    private Conjugates() {}

    static double of(RandomCase problem, double[] xi) {
        Space space = problem.domain;
        return switch (problem.kind) {
            case L2 -> separable(problem, xi, 0);
            case ELASTIC_NET -> separable(problem, xi, 1);
            case ENTROPY -> entropic(problem, xi);
            case SIMPLEX ->
                problem.beta
                        * Math.log(IntStream.range(0, xi.length)
                                        .mapToDouble(i -> space.weight(i) * Math.exp(xi[i]))
                                        .sum()
                                / problem.beta);
            default -> certified(problem, xi);
        };
    }

    /** Each term is concave, so Brent's search finds its supremum. */
    private static double entropic(RandomCase problem, double[] xi) {
        double level = problem.beta;
        return IntStream.range(0, xi.length)
                .mapToDouble(i -> problem.domain.weight(i)
                        * new BrentOptimizer(1e-14, 1e-14)
                                .optimize(
                                        new MaxEval(1000),
                                        GoalType.MAXIMIZE,
                                        new UnivariateObjectiveFunction(
                                                x -> xi[i] * x - x * Math.log(x / level) + x - level),
                                        new SearchInterval(
                                                Math.max(1e-300, problem.lower), Math.min(1e9, problem.upper)))
                                .getValue())
                .sum();
    }

    /** The supremum of a concave function with two quadratic pieces is at a vertex, the kink or a bound. */
    private static double separable(RandomCase problem, double[] xi, double l1) {
        return IntStream.range(0, xi.length)
                .mapToDouble(i -> problem.domain.weight(i)
                        * DoubleStream.of(
                                        0,
                                        problem.beta * (xi[i] - l1),
                                        problem.beta * (xi[i] + l1),
                                        problem.lower,
                                        problem.upper)
                                .filter(x -> Double.isFinite(x) && x >= problem.lower && x <= problem.upper)
                                .map(x -> xi[i] * x - x * x / (2 * problem.beta) - l1 * Math.abs(x))
                                .max()
                                .orElseThrow())
                .sum();
    }

    /** {@code R*(ξ)} is the least {@code q*(ξ − Dᵀp/w) + ε‖p‖²/2} over {@code |p| ≤ 1}; plain projected descent finds that p. */
    private static double certified(RandomCase problem, double[] xi) {
        int[] shape = problem.domain.shape();
        int[][] neighbors = new int[xi.length][shape.length];
        for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
            for (int i = 0; i < xi.length; i++) {
                neighbors[i][axis] = i / stride % shape[axis] == shape[axis] - 1 ? i : i + stride;
            }
        }
        double step = 0.3 / (2.1 * shape.length * problem.beta);
        double[][] field = new double[xi.length][shape.length];
        double[] shifted = xi.clone();
        double[] x = new double[xi.length];
        for (int iteration = 0; iteration < 20_000; iteration++) {
            for (int i = 0; i < xi.length; i++) {
                x[i] = Math.min(problem.upper, Math.max(problem.lower, problem.beta * shifted[i]));
                shifted[i] = xi[i];
            }
            for (int i = 0; i < xi.length; i++) {
                double squared = 0;
                for (int axis = 0; axis < shape.length; axis++) {
                    field[i][axis] += step * (x[neighbors[i][axis]] - x[i] - problem.threshold() * field[i][axis]);
                    squared += field[i][axis] * field[i][axis];
                }
                for (int axis = 0; axis < shape.length; axis++) {
                    field[i][axis] /= Math.max(1, Math.sqrt(squared));
                    shifted[i] += field[i][axis] / problem.domain.weight(i);
                    shifted[neighbors[i][axis]] -= field[i][axis] / problem.domain.weight(neighbors[i][axis]);
                }
            }
        }
        return separable(problem, shifted, 0)
                + problem.threshold()
                        / 2
                        * Arrays.stream(field)
                                .flatMapToDouble(Arrays::stream)
                                .map(p -> p * p)
                                .sum();
    }
}
