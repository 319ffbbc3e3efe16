package io.dualflow.operators.tomography.kernel;

/** Keeps the user's units out of sums in single precision, where they could overflow or fade to nothing. */
public final class SinglePrecision {

    private SinglePrecision() {}

    /** Returns a power of two near the largest value. Dividing by it rounds nothing. */
    public static double unit(double[] values) {
        int exponent = Double.MIN_EXPONENT;
        for (double value : values) {
            exponent = Math.max(exponent, Math.getExponent(value));
        }
        return Math.scalb(1.0, Math.min(exponent, Double.MAX_EXPONENT));
    }
}
