package io.dualflow.core;

/**
 * How sure a solution is. It is the Gaussian posterior about the stopped flow, with the noise that the residual shows
 * and a prior that allows for what stopping has smoothed. It takes the model as right, and a value that lies on a bound
 * as certain.
 */
@FunctionalInterface
public interface Spread {
    /** Returns where the true {@code Σ cᵢxᵢ} lies, against the solution's. */
    Offset of(double[] coefficients);

    /** A normal distribution of the truth less the solution. */
    record Offset(double mean, double deviation) {
        /** In standard deviations: the half-width of the interval that holds 90% of a normal distribution. */
        private static final double NINETY_PERCENT = 1.645;

        /** Returns the lower end of a 90% interval, which is widened where it would not hold the solution. */
        public double low() {
            return Math.min(0, mean - NINETY_PERCENT * deviation);
        }

        /** Returns its upper end. */
        public double high() {
            return Math.max(0, mean + NINETY_PERCENT * deviation);
        }
    }
}
