package io.dualflow.modalities.decay.corrections;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NnlsFitTest {
    private static final double[] TIMES =
            IntStream.rangeClosed(1, 100).asDoubleStream().toArray();

    /** Its relaxation times are 100, 10 and 1. */
    private static final NnlsFit COARSE = NnlsFit.of(TIMES, 1, 1);

    /** The ridge of 1e-11 on the normal equations leaves far less than this. */
    private static final double EXACT = 1e-7;

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void itFitsItsOwnCurvesAndAConstantExactly(int sign) {
        NnlsFit.Fit fit = COARSE.fit(
                curve(t -> 0.3 + sign * (2 * Math.exp(-t / 100) + Math.exp(-t / 10))), curve(t -> 1), sign, true);
        assertArrayEquals(new double[TIMES.length], fit.residuals(), EXACT);
        assertEquals(0.3, fit.level(), EXACT);
    }

    @Test
    void noAmplitudeIsNegative() {
        double[] signal = curve(t -> -Math.exp(-t / 10));
        NnlsFit.Fit fit = COARSE.fit(signal, curve(t -> 1), 1, false);
        assertEquals(0, fit.parts());
        assertArrayEquals(signal, fit.residuals());
    }

    @Test
    void aSampleOfWeightZeroMayBeNaN() {
        NnlsFit.Fit fit =
                COARSE.fit(curve(t -> t == 5 ? Double.NaN : Math.exp(-t / 10)), curve(t -> t == 5 ? 0 : t), 1, false);
        assertArrayEquals(new double[TIMES.length], fit.residuals(), EXACT);
    }

    /** At the optimum, no curve has a positive product with the residual, and the fit is orthogonal to the residual. */
    @Property(seed = "1", tries = 30)
    void theFitMeetsTheConditionsOfKarushKuhnAndTucker(@ForAll long seed) {
        Random random = new Random(seed);
        double slow = random.nextDouble(10, 200);
        double[] signal = curve(t -> Math.exp(-t / slow) + Math.exp(-t / 4) + 0.05 * random.nextGaussian());
        NnlsFit model = NnlsFit.of(TIMES, 5, 12);
        NnlsFit.Fit fit = model.fit(signal, curve(t -> 1), 1, false);
        Space space = Space.of(TIMES.length);
        for (double[] curve : model.curves()) {
            assertTrue(space.inner(curve, fit.residuals()) <= EXACT * space.norm(curve) * space.norm(signal));
        }
        assertEquals(fit.squares(), space.inner(signal, fit.residuals()), EXACT * space.inner(signal, signal));
    }

    private static double[] curve(DoubleUnaryOperator value) {
        return Arrays.stream(TIMES).map(value).toArray();
    }
}
