package io.dualflow.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EstimatesTest {

    @Property(seed = "1", tries = 200)
    void theNormEstimateIsSafeAndClose(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int size) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(19) - 9);
        double[] factors = random.doubles(size, -scale, scale).toArray();
        double exact =
                Arrays.stream(factors).map(factor -> factor * factor).max().orElseThrow();
        double estimate = NormEstimate.squared(OperatorAlgebra.diagonal(Space.of(size), factors));
        assertTrue(estimate >= 0.99 * exact && estimate <= 1.09 * exact, estimate / exact + " times the norm");
    }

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
    void theWaysToGiveANoiseLevelAgree() {
        Space range = Space.weighted(new int[] {3}, new double[] {1, 3, 9});
        Data data = Data.of(new double[] {2, 2, Double.NaN});
        assertEquals(1, data.withSigma(0.5).cleaned(range).noise(range));
        assertEquals(1, data.withRelativeNoise(0.25).cleaned(range).noise(range));
    }
}
