package io.dualflow.modalities.decay;

import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds how far a recovery was inverted: the {@code f} in {@code 1 − f exp(−t/T)}. */
final class Inversion {
    static final Parameter<Double> INVERSION = Parameter.positive(
                    "inversion", "The f in 1 - f exp(-t/T): 2 for a perfect inversion, 1 for saturation.")
            .optional("from the first and last samples");

    /** An estimate above this is taken as 2. The difference is then what relaxed before the first sample. */
    private static final double NEARLY_PERFECT = 1.9;

    private Inversion() {}

    /** Follows the first part of the recovery back to t = 0, as one exponential. Both arrays are in order of time. */
    static double estimate(double[] times, double[] signal) {
        int[] good = IntStream.range(0, times.length)
                .filter(i -> Double.isFinite(signal[i]))
                .toArray();
        if (good.length < 3) {
            return 2;
        }
        int first = good[0];
        int second = Arrays.stream(good)
                .filter(i -> times[i] > times[first] && times[i] >= 2 * times[first])
                .findFirst()
                .orElse(good[1]);
        double level = signal[good[good.length - 1]];
        double fall = (level - signal[first]) / (level - signal[second]);
        double back = fall > 1 ? Math.pow(fall, times[first] / (times[second] - times[first])) : 1;
        double estimate = (1 - signal[first] / level) * back;
        return estimate > 0 && estimate < NEARLY_PERFECT ? Math.max(1, Math.rint(1000 * estimate) / 1000) : 2;
    }
}
