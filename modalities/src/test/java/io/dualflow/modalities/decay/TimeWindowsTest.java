package io.dualflow.modalities.decay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeWindowsTest {
    private static final double[] TRAIN =
            IntStream.rangeClosed(1, 20_000).mapToDouble(echo -> 0.1 * echo).toArray();

    /** Over a window of 2%, the mean of exp(−t/T) exceeds its middle by at most 0.02² · 4e⁻²/24, which is 9e-6. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 900})
    void averagingHardlyBendsAnExponential(double relaxation) {
        TimeWindows windows = new TimeWindows(TRAIN);
        double[] decay =
                Arrays.stream(TRAIN).map(t -> Math.exp(-t / relaxation)).toArray();
        // A window of two echoes has three times the variance of a continuous one.
        assertArrayEquals(
                Arrays.stream(windows.times())
                        .map(t -> Math.exp(-t / relaxation))
                        .toArray(),
                windows.means(decay, ones(TRAIN.length)),
                3e-5);
    }

    @Test
    void aLongTrainShrinksToItsLogarithmAndLosesNoSample() {
        TimeWindows windows = new TimeWindows(TRAIN);
        assertTrue(windows.merges());
        assertTrue(windows.times().length <= 1 + Math.log(TRAIN.length) / Math.log(1.02));
        assertEquals(
                TRAIN.length, Arrays.stream(windows.sums(ones(TRAIN.length))).sum());
    }

    @Test
    void aShortTableIsOnlySorted() {
        TimeWindows windows = new TimeWindows(new double[] {3, 1, 1.001});
        assertFalse(windows.merges());
        assertArrayEquals(new double[] {1, 1.001, 3}, windows.times());
        assertArrayEquals(new double[] {20, 30, 10}, windows.sorted(new double[] {10, 20, 30}));
    }

    @Test
    void meansAreWeightedAndIgnoreSamplesOfWeightZero() {
        double[] values = new double[500];
        double[] weights = new double[500];
        Arrays.fill(values, Double.NaN);
        System.arraycopy(new double[] {1, 5}, 0, values, 0, 2);
        System.arraycopy(new double[] {3, 1}, 0, weights, 0, 2);
        assertArrayEquals(new double[] {2}, new TimeWindows(ones(500)).means(values, weights));
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }
}
