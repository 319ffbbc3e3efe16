package io.dualflow.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.dualflow.core.internal.data.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataTest {

    @Test
    void theNoiseEstimateIgnoresEdgesHolesAndPadding() {
        Random random = new Random(1);
        double[] values = new double[30_000];
        double[] weights = new double[values.length];
        Arrays.setAll(weights, i -> 1 + i % 3);
        for (int i = 0; i < 20_000; i++) {
            values[i] = Math.sin(i / 300.0) + i / 1000 + 0.01 * random.nextGaussian() / Math.sqrt(weights[i]);
        }
        values[77] = Double.NaN;
        double sigma =
                Data.of(values).withWeights(weights).estimateNoise(Space.of(values.length)) / Math.sqrt(values.length);
        assertEquals(0.01, sigma, 0.0003);
    }

    @Test
    void aNormBecomesTheDeviationOfOneSampleBeforeTheDataAreCut() {
        double[] values = new double[100];
        Arrays.fill(values, 2);
        for (Data whole : List.of(Data.of(values).withNoise(5), Data.of(values).withRelativeNoise(0.25))) {
            assertEquals(
                    0.5 * 4,
                    whole.withNoisePerSample()
                            .keeping(i -> i < 16, 16)
                            .observations()
                            .noise(Space.of(16)),
                    1e-12);
        }
    }

    @Test
    void scatteredMarksTakeAnEighthOfTheSamplesThatCount() {
        double[] weights = IntStream.range(0, 160).mapToDouble(i -> i % 2).toArray();
        Observations heldOut = Data.of(new double[160])
                .withWeights(weights)
                .observations()
                .holdingOutScattered(8)
                .part(true);

        assertEquals(10, heldOut.measure(Space.of(160)));
        assertThrows(
                InputException.class,
                () -> Data.of(new double[1]).observations().holdingOutScattered(8));
    }

    @Test
    void theWaysToGiveANoiseLevelAgree() {
        Space range = Space.weighted(new int[] {3}, new double[] {1, 3, 9});
        Data data = Data.of(new double[] {2, 2, Double.NaN});
        assertEquals(1, data.withSigma(0.5).observations().cleaned(range).noise(range));
        assertEquals(
                1, data.withRelativeNoise(0.25).observations().cleaned(range).noise(range));
    }
}
