package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.VectorField;
import java.util.Arrays;

/**
 * An explicit Runge–Kutta method for an autonomous equation.
 *
 * @param order the order that it claims
 * @param stabilityLimit the largest {@code hL} at which it is stable on the negative real axis
 * @param rows the coefficients of each stage after the first
 * @param weights the coefficients of the step
 */
record Tableau(int order, double stabilityLimit, double[][] rows, double[] weights) {
    private static final String[] STAGE_NAMES = {"k1", "k2", "k3", "k4", "k5", "k6", "k7"};

    /** Checks the quadrature conditions {@code Σ bᵢcᵢᵏ = 1/(k + 1)}, which catch nearly any mistyped entry. */
    Tableau {
        for (int power = 0; power < order; power++) {
            double sum = power == 0 ? weights[0] : 0;
            for (int i = 0; i < rows.length; i++) {
                sum += weights[i + 1] * Math.pow(Arrays.stream(rows[i]).sum(), power);
            }
            if (Math.abs(sum * (power + 1) - 1) > 1e-13) {
                throw new IllegalArgumentException("The tableau breaks the condition of order " + (power + 1) + ".");
            }
        }
    }

    /** Writes the next {@code λ}; the rates of the stages stay in {@link #stage}. */
    void step(VectorField field, Integrator.Point from, double step, double[] next, RunState state) {
        System.arraycopy(from.rate(), 0, stage(0, next.length, state), 0, next.length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(from.dual(), 0, next, 0, next.length);
            addStages(rows[i], step, next, state);
            field.evaluate(next, stage(i + 1, next.length, state));
        }
        System.arraycopy(from.dual(), 0, next, 0, next.length);
        addStages(weights, step, next, state);
    }

    static double[] stage(int index, int size, RunState state) {
        return state.scratch(STAGE_NAMES[index], size);
    }

    static void addStages(double[] coefficients, double step, double[] sum, RunState state) {
        for (int k = 0; k < coefficients.length; k++) {
            double factor = step * coefficients[k];
            if (factor != 0) {
                double[] rate = stage(k, sum.length, state);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += factor * rate[i];
                }
            }
        }
    }
}
