package io.dualflow.modalities.ct.corrections;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StripesTest {
    private static final int VIEWS = 8;
    private static final int BINS = 80;
    private static final double NOISE = 1e-3;

    /** A strong stripe is 50 times the noise. Nine tenths of it must go, and no more than a tenth may be made up. */
    private static final double HEIGHT = 0.05;

    @Test
    void aLoneStripeIsFoundWhateverTheSlopeUnderIt() {
        assertFound(HEIGHT, HEIGHT / 10);
    }

    /** Most of a stripe of 5 times the noise must go. */
    @Test
    void aFaintLoneStripeIsFoundToo() {
        assertFound(5 * NOISE, 2.5 * NOISE);
    }

    private static void assertFound(double height, double tolerance) {
        double[] stripes = new double[BINS];
        stripes[20] = height;
        stripes[55] = -height;
        assertArrayEquals(stripes, Stripes.of(views(bin -> 0.02 * bin + stripes[bin])), tolerance);
    }

    /** Its edges are at the same bins in every view, as stripes are. */
    @Test
    void aCylinderOnTheAxisIsNoStripe() {
        assertArrayEquals(new double[BINS], Stripes.of(views(bin -> chord(25, bin))), HEIGHT / 10);
    }

    @Test
    void aTubeOnTheAxisIsNoStripe() {
        assertArrayEquals(new double[BINS], Stripes.of(views(bin -> chord(25, bin) - chord(18, bin))), HEIGHT / 10);
    }

    @Test
    void anEmptySinogramHasNoStripes() {
        assertArrayEquals(new double[BINS], Stripes.of(new Sinogram(VIEWS, BINS, new double[VIEWS * BINS])));
    }

    private static double chord(double radius, int bin) {
        return 0.04 * Math.sqrt(Math.max(0, radius * radius - Math.pow(bin - 39.5, 2)));
    }

    private static Sinogram views(IntToDoubleFunction profile) {
        Random random = new Random(1);
        return new Sinogram(
                VIEWS,
                BINS,
                IntStream.range(0, VIEWS * BINS)
                        .mapToDouble(i -> profile.applyAsDouble(i % BINS) + NOISE * random.nextGaussian())
                        .toArray());
    }
}
