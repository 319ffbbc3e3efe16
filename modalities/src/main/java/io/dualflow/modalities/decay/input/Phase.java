package io.dualflow.modalities.decay.input;

import java.util.stream.IntStream;

/** Turns a complex signal so that it lies along the real axis. */
final class Phase {
    private Phase() {}

    /**
     * Returns the phase, modulo a half turn, along which the signal has the most power. Unlike the phase of the mean,
     * it is right for a signal that changes sign.
     */
    static double of(double[] real, double[] imaginary) {
        double cross = 0;
        double difference = 0;
        for (int i = 0; i < real.length; i++) {
            if (Double.isFinite(real[i] + imaginary[i])) {
                cross += 2 * real[i] * imaginary[i];
                difference += real[i] * real[i] - imaginary[i] * imaginary[i];
            }
        }
        return StrictMath.atan2(cross, difference) / 2;
    }

    static double[] along(double phase, double[] real, double[] imaginary) {
        double cos = StrictMath.cos(phase);
        double sin = StrictMath.sin(phase);
        return IntStream.range(0, real.length)
                .mapToDouble(i -> real[i] * cos + imaginary[i] * sin)
                .toArray();
    }
}
