package io.dualflow.core;

import io.dualflow.core.internal.flow.FixedStep;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An explicit Runge–Kutta method, from its Butcher tableau. This is all of an integrator's {@code create} for Heun's
 * method, if the provider declares {@link #STEP}:
 *
 * <pre>{@code
 * return new Tableau(2, new double[][] {{1}}, new double[] {0.5, 0.5}).fixedStep(arguments, lipschitz);
 * }</pre>
 */
public final class Tableau {
    /** The parameter that {@link #fixedStep} reads. */
    public static final Parameter<Double> STEP =
            Parameter.positive("step", "The time step.").optional("1/L, at which the residual never rises");

    /** The number of rates between 0 and {@code L} at which stability is tested. */
    private static final int RATES = 64;

    private final int order;
    private final double[][] rows;
    private final double[] weights;
    private final String[] stageNames;

    /**
     * Checks the quadrature conditions {@code Σ bᵢcᵢᵏ = 1/(k + 1)}, which catch nearly any mistyped entry.
     *
     * @param order the order that the method claims
     * @param rows for each stage after the first, the coefficients {@code aᵢⱼ} of the stages before it
     * @param weights the coefficients {@code bᵢ} of the step
     */
    public Tableau(int order, double[][] rows, double[] weights) {
        if (order < 1
                || weights.length != rows.length + 1
                || IntStream.range(0, rows.length).anyMatch(i -> rows[i].length != i + 1)) {
            throw new IllegalArgumentException("A tableau needs an order of at least 1, a weight for each stage, and"
                    + " rows of 1, 2, 3 and so on entries for the stages after the first.");
        }
        for (int power = 0; power < order; power++) {
            double sum = power == 0 ? weights[0] : 0;
            for (int i = 0; i < rows.length; i++) {
                sum += weights[i + 1] * Math.pow(Arrays.stream(rows[i]).sum(), power);
            }
            if (!(Math.abs(sum * (power + 1) - 1) <= 1e-13)) {
                throw new IllegalArgumentException("The tableau breaks the condition of order " + (power + 1) + ".");
            }
        }
        this.order = order;
        this.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        this.weights = weights.clone();
        stageNames =
                IntStream.rangeClosed(1, weights.length).mapToObj(k -> "k" + k).toArray(String[]::new);
    }

    /** Returns the order that the method claims. */
    public int order() {
        return order;
    }

    /** Returns the integrator that takes steps of {@link #STEP}, and knows whether they are stable. */
    public Integrator fixedStep(Arguments arguments, double lipschitz) {
        double step = arguments.getOrDerive(STEP, () -> 1 / lipschitz);
        boolean stable = IntStream.rangeClosed(1, RATES)
                .allMatch(i -> Math.abs(amplification(step * lipschitz * i / RATES)) <= 1);
        return new FixedStep(this, step, stable);
    }

    /** Returns what one step of length 1 makes of {@code u = 1} under {@code u′ = −rate · u}. */
    private double amplification(double rate) {
        double[][] stages = new double[weights.length][];
        double[] u = new double[1];
        for (int i = 0; i < stages.length; i++) {
            combine(new double[] {1}, 1, i == 0 ? new double[0] : rows[i - 1], stages, u);
            stages[i] = new double[] {-rate * u[0]};
        }
        combine(new double[] {1}, 1, weights, stages, u);
        return u[0];
    }

    /**
     * Writes the next {@code λ}, for an integrator that chooses its own steps.
     *
     * @return the rate at each stage, valid until the next call with this state
     */
    public double[][] step(VectorField field, Integrator.Point from, double step, double[] next, RunState state) {
        double[][] stages = new double[weights.length][];
        Arrays.setAll(stages, i -> state.scratch(stageNames[i], next.length));
        System.arraycopy(from.rate(), 0, stages[0], 0, next.length);
        for (int i = 0; i < rows.length; i++) {
            combine(from.dual(), step, rows[i], stages, next);
            field.evaluate(next, stages[i + 1]);
        }
        combine(from.dual(), step, weights, stages, next);
        return stages;
    }

    private static void combine(double[] start, double step, double[] coefficients, double[][] stages, double[] sum) {
        System.arraycopy(start, 0, sum, 0, sum.length);
        for (int k = 0; k < coefficients.length; k++) {
            double factor = step * coefficients[k];
            if (factor != 0) {
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += factor * stages[k][i];
                }
            }
        }
    }

    /**
     * Writes {@code λ} inside a step, on Hermite's cubic that matches {@code λ} and {@code λ′} at both ends. Its error
     * is of order {@code h⁴}.
     */
    public static void interpolate(Integrator.Point from, Integrator.Point to, double time, double[] dual) {
        double step = to.time() - from.time();
        double u = (time - from.time()) / step;
        double chord = u * u * (3 - 2 * u);
        double leaving = step * u * (1 - u) * (1 - u);
        double arriving = -step * u * u * (1 - u);
        for (int i = 0; i < dual.length; i++) {
            dual[i] = from.dual()[i]
                    + chord * (to.dual()[i] - from.dual()[i])
                    + leaving * from.rate()[i]
                    + arriving * to.rate()[i];
        }
    }
}
