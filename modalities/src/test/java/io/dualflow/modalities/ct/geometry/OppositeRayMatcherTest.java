package io.dualflow.modalities.ct.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.modalities.ct.Discs;
import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class OppositeRayMatcherTest {
    private static final double[] FULL_TURN = Discs.angles(0, 4, 90);

    /** In bins. Centers are tried half a bin apart, so even the nearest of them is this close. */
    private static final double HALF_A_STEP = 0.25;

    @Test
    void raysMatchExactlyWhereBinsMirrorOntoBins() {
        OppositeRayMatcher.Match match = parallel(FULL_TURN, 28.5).best().orElseThrow();
        assertEquals(0, match.mismatch(), 1e-12);
        assertEquals(28.5, match.center(), HALF_A_STEP);
    }

    @Test
    void aCenterBetweenTwoTrialsIsInterpolated() {
        assertEquals(34.25, parallel(FULL_TURN, 34.25).best().orElseThrow().center(), HALF_A_STEP / 2);
    }

    @Test
    void aFanMatchesBestAtItsOwnDistance() {
        Views views = Views.of(Discs.fan(FULL_TURN, 29, 70), FULL_TURN);
        OppositeRayMatcher.Match right =
                new OppositeRayMatcher(views, 70).best().orElseThrow();
        assertEquals(29, right.center(), HALF_A_STEP);
        for (double wrong : new double[] {35, 140, Double.POSITIVE_INFINITY}) {
            assertTrue(
                    right.mismatch()
                            < new OppositeRayMatcher(views, wrong)
                                    .best()
                                    .map(OppositeRayMatcher.Match::mismatch)
                                    .orElse(1.0),
                    "At " + wrong);
        }
    }

    @Test
    void onlyTheEndsOfAHalfTurnHaveOppositeViews() {
        OppositeRayMatcher halfTurn = parallel(Discs.angles(0, 2, 91), 30);
        assertFalse(halfTurn.hasManyPairs());
        assertEquals(30, halfTurn.best().orElseThrow().center(), HALF_A_STEP);
        assertTrue(parallel(FULL_TURN, 30).hasManyPairs());
        assertEquals(Optional.empty(), parallel(Discs.angles(0, 2, 60), 30).best());
    }

    @Test
    void noiseAloneMatchesNowhere() {
        Random random = new Random(1);
        double[] noise = DoubleStream.generate(random::nextGaussian)
                .limit(90 * Discs.BINS)
                .toArray();
        Views views = Views.of(new Sinogram(90, Discs.BINS, noise), FULL_TURN);
        assertEquals(Optional.empty(), new OppositeRayMatcher(views, Double.POSITIVE_INFINITY).best());
    }

    private static OppositeRayMatcher parallel(double[] degrees, double center) {
        return new OppositeRayMatcher(Views.of(Discs.parallel(degrees, center), degrees), Double.POSITIVE_INFINITY);
    }
}
