package io.dualflow.stoppingrules;

import io.dualflow.core.Data;
import io.dualflow.core.Integrator;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Result;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.Tableau;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The flow of {@code ‖x‖²/2} on an operator whose singular vectors are cosines, with singular values of at most 1. The
 * residual's component {@code k} is then {@code yₖ exp(−σₖ² t)}, so all that a rule looks at has a closed form.
 */
record ExactFlow(double[] sigmas) {
    private static final Tableau RK4 = new Tableau(
            4, new double[][] {{0.5}, {0, 0.5}, {0, 0, 1}}, new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0});

    static final double STEP = 0.25;

    private double[][] cosines() {
        int size = sigmas.length;
        double[][] basis = new double[size][size];
        for (int k = 0; k < size; k++) {
            int wave = k;
            Arrays.setAll(
                    basis[k],
                    i -> Math.sqrt((wave == 0 ? 1.0 : 2.0) / size) * Math.cos(Math.PI * wave * (i + 0.5) / size));
        }
        return basis;
    }

    /** Returns the data with these components. */
    Data data(double... components) {
        double[][] basis = cosines();
        return Data.of(IntStream.range(0, sigmas.length)
                .mapToDouble(i -> IntStream.range(0, sigmas.length)
                        .mapToDouble(k -> components[k] * basis[k][i])
                        .sum())
                .toArray());
    }

    /** The solution is in components too. */
    Result solve(Choice rule, Data data) {
        Space space = Space.of(sigmas.length);
        double[][] basis = cosines();
        Operator operator = Operator.of(
                space,
                space,
                (x, y) -> {
                    Arrays.fill(y, 0);
                    for (int k = 0; k < x.length; k++) {
                        for (int i = 0; i < y.length; i++) {
                            y[i] += sigmas[k] * x[k] * basis[k][i];
                        }
                    }
                },
                (y, x) -> Arrays.setAll(x, k -> sigmas[k] * space.inner(basis[k], y)));
        Integrator integrator = RK4.fixedStep(Arguments.of("rk4", List.of(Tableau.STEP), Map.of("step", STEP)), 1);
        return Pipeline.builder(operator)
                .regularizer(new Half(space))
                .integrator(integrator)
                .stop(rule)
                .build()
                .solve(data);
    }

    double residual(double[] components, double time) {
        return Math.sqrt(IntStream.range(0, sigmas.length)
                .mapToDouble(k -> Math.pow(components[k] * Math.exp(-sigmas[k] * sigmas[k] * time), 2))
                .sum());
    }

    double[] solution(double[] components, double time) {
        return IntStream.range(0, sigmas.length)
                .mapToDouble(k ->
                        sigmas[k] == 0 ? 0 : -Math.expm1(-sigmas[k] * sigmas[k] * time) * components[k] / sigmas[k])
                .toArray();
    }

    double freedom(double time) {
        return Arrays.stream(sigmas)
                .map(sigma -> -Math.expm1(-sigma * sigma * time))
                .sum();
    }

    /** Returns the step's end, between two times, at which a function is least. */
    static double least(DoubleUnaryOperator function, double from, double to) {
        double best = from;
        for (double time = from; time <= to; time += STEP) {
            best = function.applyAsDouble(time) < function.applyAsDouble(best) ? time : best;
        }
        return best;
    }

    private record Half(Space space) implements Regularizer {
        @Override
        public double value(double[] x) {
            return space.inner(x, x) / 2;
        }

        @Override
        public void conjugateGradient(double[] xi, double[] x, RunState state) {
            System.arraycopy(xi, 0, x, 0, x.length);
        }

        @Override
        public Convexity convexity() {
            return new Convexity(0.5, Norm.L2);
        }
    }
}
