package io.dualflow.operators;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScanKeysTest {

    @Property(seed = "1", tries = 100)
    void aWedgeHasItsArcWhereverItStartsAndHoweverItIsWritten(
            @ForAll @IntRange(min = -720, max = 720) int first, @ForAll @IntRange(min = 2, max = 60) int views) {
        double[] degrees = IntStream.range(0, views)
                .mapToDouble(view -> first + 2.5 * view)
                .toArray();
        double arc = 2.5 * (views - 1);
        assertEquals(arc, ScanKeys.arc(modulo(degrees, 360), false), 1e-9);
        assertEquals(arc, ScanKeys.arc(modulo(degrees, 360), true), 1e-9);
        assertEquals(arc, ScanKeys.arc(modulo(degrees, 180), true), 1e-9);
    }

    @Property(seed = "1", tries = 100)
    void evenAnglesThatDoNotWrapGiveTheirSpanToTheBit(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int views, @ForAll boolean parallel) {
        Random random = new Random(seed);
        double first = random.nextDouble(-400, 400);
        double step = random.nextDouble(1, 180) / views;
        double[] degrees = IntStream.range(0, views)
                .mapToDouble(view -> first + step * view)
                .toArray();
        assertEquals(degrees[views - 1] - degrees[0], ScanKeys.arc(degrees, parallel));
    }

    @Test
    void oppositeWedgesAreOneOnlyForParallelRays() {
        double[] degrees = {0, 10, 20, 30, 180, 190, 200, 210};
        assertEquals(30, ScanKeys.arc(degrees, true));
        assertEquals(210, ScanKeys.arc(degrees, false));
    }

    @Test
    void theGapsOfASparseOrIrregularScanAreNoWedge() {
        assertEquals(
                330,
                ScanKeys.arc(
                        IntStream.range(0, 12).mapToDouble(view -> 30 * view).toArray(), true));
        double[] twoDropped = IntStream.range(0, 18)
                .filter(view -> view != 7 && view != 8)
                .mapToDouble(view -> 10 * view)
                .toArray();
        assertEquals(170, ScanKeys.arc(twoDropped, true));
        double[] golden = modulo(
                IntStream.range(0, 20).mapToDouble(view -> 111.246 * view).toArray(), 180);
        assertEquals(Arrays.stream(golden).max().orElseThrow(), ScanKeys.arc(golden, true));
        double[] fineWithAHole = IntStream.range(0, 1800)
                .filter(view -> view / 20 != 40)
                .mapToDouble(view -> view / 10.0)
                .toArray();
        assertEquals(179.9, ScanKeys.arc(fineWithAHole, true));
    }

    @Test
    void anArcNeedsAnAngle() {
        assertThrows(IllegalArgumentException.class, () -> ScanKeys.arc(new double[0], true));
    }

    @Test
    void aSampleLiesAtTheMiddleOfThePixelsThatItAverages() {
        assertEquals(0, ScanKeys.binned(1.5, 4));
        assertEquals(2, ScanKeys.binned(7, 3));
        assertEquals(9.5, ScanKeys.unbinned(2, 4));
        assertEquals(31.25, ScanKeys.binned(31.25, 1));
    }

    private static double[] modulo(double[] degrees, double period) {
        return Arrays.stream(degrees)
                .map(angle -> angle - period * Math.floor(angle / period))
                .toArray();
    }
}
