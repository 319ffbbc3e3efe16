package io.dualflow.core.internal.data;

import io.dualflow.core.Data;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Estimates the standard deviation of one sample from differences along the last axis, which cancel the signal. */
public final class NoiseEstimate {
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    /** The median of |z| for a standard normal z. */
    private static final double NORMAL_MEDIAN = 0.6744897501960817;

    /** In standard deviations. A larger difference is an edge or an outlier. */
    private static final double CUT = 3;

    /** The variance of a standard normal within the cut. */
    private static final double VARIANCE_WITHIN_CUT = 0.9733369246625415;

    private NoiseEstimate() {}

    /** The median finds the scale whatever the edges; the mean square within the cut is then more precise. */
    public static double sigma(Space range, Data data) {
        double[] differences = differences(range, data);
        if (differences.length == 0) {
            return 0;
        }
        Arrays.sort(differences);
        double robust = differences[differences.length / 2] / NORMAL_MEDIAN;
        double meanSquare = Arrays.stream(differences)
                .filter(difference -> difference <= CUT * robust)
                .map(difference -> difference * difference)
                .average()
                .orElse(0);
        return Math.sqrt(meanSquare / VARIANCE_WITHIN_CUT);
    }

    /** Returns the size of each difference, scaled so that its variance is that of a sample of weight 1. */
    private static double[] differences(Space range, Data data) {
        int line = Arrays.stream(range.shape()).reduce(1, (last, length) -> length > 1 ? length : last);
        double[] values = data.values();
        DoubleStream.Builder differences = DoubleStream.builder();
        for (int i = 0; i < values.length; i++) {
            if (i % line + SECOND_DIFFERENCE.length > line) {
                continue;
            }
            double sum = 0;
            double variance = 0;
            boolean constant = true;
            for (int k = 0; k < SECOND_DIFFERENCE.length; k++) {
                sum += SECOND_DIFFERENCE[k] * values[i + k];
                variance += SECOND_DIFFERENCE[k] * SECOND_DIFFERENCE[k] / data.weight(i + k);
                constant &= values[i + k] == values[i];
            }
            // Constant runs are padding or saturation, which say nothing of the noise elsewhere.
            if (Double.isFinite(variance) && !constant) {
                differences.add(Math.abs(sum) / Math.sqrt(variance));
            }
        }
        return differences.build().toArray();
    }
}
