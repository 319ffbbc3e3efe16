package io.dualflow.regularizers.pointwise;

/**
 * {@code exp} as {@code 2ᵏ} times a Taylor polynomial. The Vector API's own {@code exp} changes
 * its last bits once it is compiled; this one and its twin agree bit for bit, so runs can be repeated.
 */
final class Exponential {
    /** Lower arguments are raised to this, which keeps results and their products clear of slow subnormal numbers. */
    static final double FLOOR = -300;

    /** Higher arguments are lowered to this, which keeps the squares of results finite. */
    static final double CEILING = 300;

    static final double LOG2_E = 1.4426950408889634;

    /** log 2 in two parts, the first so short that its product with k is exact. */
    static final double LOG_2_HIGH = 0x1.62e42feep-1;

    static final double LOG_2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves it, plus the exponent's bias, in the low bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    static final int MANTISSA_BITS = 52;

    /** 1/n! from n = 13 down; the next term is below 1e-17. */
    static final double[] TAYLOR = {
        1 / 6227020800.0,
        1 / 479001600.0,
        1 / 39916800.0,
        1 / 3628800.0,
        1 / 362880.0,
        1 / 40320.0,
        1 / 5040.0,
        1 / 720.0,
        1 / 120.0,
        1 / 24.0,
        1 / 6.0,
        1 / 2.0,
        1,
        1
    };

    private Exponential() {}

    /** Writes {@code exp(in − shift)}. */
    static void shifted(double[] in, double shift, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            double x = Math.min(Math.max(in[i] - shift, FLOOR), CEILING);
            double rounded = x * LOG2_E + ROUNDER;
            double k = rounded - ROUNDER;
            double rest = x - k * LOG_2_HIGH - k * LOG_2_LOW;
            // The odd and even terms are summed side by side, since Horner's single chain would wait for each product.
            double square = rest * rest;
            double odd = TAYLOR[0];
            double even = TAYLOR[1];
            for (int n = 2; n < TAYLOR.length; n += 2) {
                odd = odd * square + TAYLOR[n];
                even = even * square + TAYLOR[n + 1];
            }
            double sum = odd * rest + even;
            out[i] = sum * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
        }
    }
}
