package io.dualflow.modalities.deblur.corrections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseLineTest {
    private static final int SIDE = 192;

    /**
     * The 35,000 patches overlap, and count as about 5,000 independent ones. A variance from those has a standard error
     * of √(2/5000), or 2%, and this is four of them.
     */
    private static final double RELATIVE = 0.08;

    @ParameterizedTest
    @CsvSource({"1, 100", "4.5, 400"})
    void itFindsTheGainAndTheOffsetOfPoissonCounts(double gain, double offset) {
        Random random = new Random(1);
        NoiseLine line = NoiseLine.of(image(photons -> offset + gain * poisson(photons, random)))
                .orElseThrow();
        assertTrue(line.isPhotonLimited());
        assertEquals(gain, line.slope(), RELATIVE * gain);
        // The darkest pixels hold 4 photons. An error beyond that would take more light off than they have.
        assertEquals(offset, line.root(), 4 * gain);
        assertEquals(gain * gain * 50, line.variance(offset + gain * 50), RELATIVE * gain * gain * 50);
        assertTrue(line.leastOffset() > 0 && line.leastOffset() <= offset, line::toString);
    }

    @Test
    void countsWithNoOffsetAreGivenNone() {
        Random random = new Random(2);
        assertEquals(
                0,
                NoiseLine.of(image(photons -> poisson(photons, random)))
                        .orElseThrow()
                        .leastOffset());
    }

    @Test
    void evenNoiseGivesAFlatLineAtItsVariance() {
        Random random = new Random(3);
        NoiseLine line =
                NoiseLine.of(image(light -> light + 3 * random.nextGaussian())).orElseThrow();
        assertFalse(line.isPhotonLimited());
        assertEquals(9, line.variance(80), RELATIVE * 9);
    }

    @Test
    void aSmallOrLevelImageGivesNoLine() {
        assertEquals(
                Optional.empty(),
                NoiseLine.of(Data.of(new DenseArray(
                        new int[] {16, 16}, new Random(4).doubles(256).toArray()))));
        assertEquals(Optional.empty(), NoiseLine.of(image(light -> 7)));
    }

    /** Returns what a camera records of a ramp from 4 to 100 photons. */
    private static Data image(DoubleUnaryOperator camera) {
        return Data.of(new DenseArray(
                new int[] {SIDE, SIDE},
                IntStream.range(0, SIDE * SIDE)
                        .mapToDouble(i -> camera.applyAsDouble(4 + 96.0 * (i % SIDE) / (SIDE - 1)))
                        .toArray()));
    }

    /** Knuth's method. */
    private static int poisson(double mean, Random random) {
        double limit = Math.exp(-mean);
        int count = 0;
        for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
            count++;
        }
        return count;
    }
}
