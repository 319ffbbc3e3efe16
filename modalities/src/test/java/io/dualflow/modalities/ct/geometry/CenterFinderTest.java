package io.dualflow.modalities.ct.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.dualflow.core.InputException;
import io.dualflow.modalities.ct.Discs;
import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CenterFinderTest {
    /** In bins. The warning about a given center relies on this accuracy. */
    private static final double REQUIRED = 0.5;

    private static final double DISTANCE = 70;
    private static final ScannerGeometry PARALLEL =
            new ScannerGeometry(1, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false, 1);
    private static final ScannerGeometry FAN = new ScannerGeometry(2, 1, DISTANCE, 2 * DISTANCE, true, 1);

    /** A half turn, one in coarse steps that has no opposite views, one that runs backwards, and a full turn. */
    @ParameterizedTest
    @CsvSource({"0, 2, 90, 27.3", "10, 6, 30, 35.8", "90, -2, 90, 36.1", "0, 4, 90, 26.6"})
    void itFindsTheAxisOfParallelRays(double first, double step, int views, double center) {
        double[] degrees = Discs.angles(first, step, views);
        assertEquals(
                center,
                CenterFinder.find(Discs.parallel(degrees, center), new Angles(degrees, false, true), PARALLEL),
                REQUIRED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {27.3, 36.8})
    void itFindsTheAxisOfAFan(double center) {
        double[] degrees = Discs.angles(0, 4, 90);
        assertEquals(
                center,
                CenterFinder.find(Discs.fan(degrees, center, DISTANCE), new Angles(degrees, false, false), FAN),
                REQUIRED);
    }

    /**
     * The one pair of opposite views in a half turn says little of a smooth object, and must not overrule all views.
     */
    @Test
    void noiseOnASmoothObjectDoesNotMoveTheAxis() {
        double[] degrees = Discs.angles(0, 2, 90);
        for (int draw = 0; draw < 60; draw++) {
            Random random = new Random(draw);
            double[] values = new double[90 * 128];
            Arrays.setAll(
                    values,
                    i -> 2
                                    * Math.exp(-Math.pow(
                                            (i % 128 - 63.5 - 8 * Math.cos(Math.toRadians(degrees[i / 128]))) / 22, 2))
                            + 0.1 * random.nextGaussian());
            assertEquals(
                    63.5,
                    CenterFinder.find(new Sinogram(90, 128, values), new Angles(degrees, false, true), PARALLEL),
                    REQUIRED,
                    "draw " + draw);
        }
    }

    @Test
    void aFullTurnNeedsOnlyAPartOfTheObjectOnTheDetector() {
        double[] degrees = Discs.angles(0, 4, 90);
        assertEquals(
                12.4,
                CenterFinder.find(Discs.parallel(degrees, 12.4), new Angles(degrees, false, true), PARALLEL),
                REQUIRED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 330})
    void aWedgeGivesNoCenterEvenIfItsAnglesWrap(double first) {
        double[] degrees = Discs.modulo(Discs.angles(first, 2.5, 24), 360);
        assertEquals(
                Double.NaN, CenterFinder.find(Discs.parallel(degrees, 30), new Angles(degrees, false, true), PARALLEL));
    }

    @Test
    void aFanThatTurnsTheOtherWayIsRefused() {
        double[] degrees = Discs.angles(0, 4, 90);
        Sinogram sinogram = Discs.fan(degrees, 30, DISTANCE);
        assertEquals(
                List.of(),
                CenterFinder.direction(Views.of(sinogram, degrees), FAN).warnings());
        Views negated = Views.of(sinogram, Discs.angles(0, -4, 90));
        assertThrows(InputException.class, () -> CenterFinder.direction(negated, FAN));
    }
}
