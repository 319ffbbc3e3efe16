package io.dualflow.modalities.ct.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.InputException;
import io.dualflow.modalities.ct.Discs;
import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnglesTest {

    @ParameterizedTest
    @CsvSource({
        "0, 2, 90, false, false",
        "270, 2, 90, false, false",
        "-180, 4, 90, true, false",
        "330, 2.5, 24, false, true",
        "20, -2, 80, false, true"
    })
    void eachViewStandsForOneStep(double first, double step, int views, boolean fullTurn, boolean wedge) {
        Angles angles = new Angles(Discs.modulo(Discs.angles(first, step, views), 360), false, true);
        assertEquals(Math.abs(step) * views, angles.arc(), 1e-9);
        assertEquals(fullTurn, angles.isFullTurn());
        assertEquals(wedge, angles.missesAWedge());
    }

    @Test
    void onlyParallelRaysRepeatAfterAHalfTurn() {
        double[] degrees = Discs.modulo(Discs.angles(150, 2.5, 24), 180);
        assertTrue(new Angles(degrees, false, true).missesAWedge());
        assertFalse(new Angles(degrees, false, false).missesAWedge());
    }

    @Test
    void anglesThatWrapAreUnwrappedInPlace() {
        assertArrayEquals(new double[] {350, 360, 370}, Angles.unwrapped(new double[] {350, 0, 10}));
        assertArrayEquals(new double[] {190, 170, 180}, Angles.unwrapped(new double[] {-170, 170, 180}));
        double[] halfTurn = Discs.angles(270, 2, 90);
        assertArrayEquals(halfTurn, Angles.unwrapped(Discs.modulo(halfTurn, 360)));
    }

    @Test
    void otherAnglesStayAsTheyAreWritten() {
        double[] acrossZero = Discs.angles(-30, 2.5, 24);
        assertArrayEquals(acrossZero, Angles.unwrapped(acrossZero));
        double[] turnWithAHole = Arrays.stream(Discs.angles(0, 10, 36))
                .filter(angle -> angle != 100)
                .toArray();
        assertArrayEquals(turnWithAHole, Angles.unwrapped(turnWithAHole));
    }

    @Test
    void thinningKeepsTheFirstView() {
        assertArrayEquals(
                new double[] {0, 30, 60},
                new Angles(Discs.angles(0, 10, 8), false, true).every(3).degrees());
    }

    @Test
    void radiansAndDegreesAreNotMistakenForEachOther() {
        double[] degrees = Discs.angles(0, 2, 90);
        Sinogram sinogram = Discs.parallel(degrees, 31.5);
        assertEquals(
                List.of(), new Angles(degrees, false, true).doubts(sinogram).warnings());
        Angles inRadians =
                new Angles(Arrays.stream(degrees).map(Math::toRadians).toArray(), false, true);
        assertTrue(inRadians.doubts(sinogram).warnings().get(0).contains("--radians"));
        Angles convertedTwice =
                new Angles(Arrays.stream(degrees).map(Math::toDegrees).toArray(), true, true);
        assertThrows(InputException.class, () -> convertedTwice.doubts(sinogram));
    }
}
