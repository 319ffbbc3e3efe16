package io.dualflow.app.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.dualflow.core.DenseArray;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThumbnailTest {
    /** Shrinks an array whose values are their own indices. */
    private static DenseArray shrunk(int side, int... shape) {
        int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        return Thumbnail.of(shape, IntStream.range(0, count).asDoubleStream().toArray(), side);
    }

    private static void assertHolds(DenseArray actual, int[] shape, double... values) {
        assertArrayEquals(shape, actual.shape());
        assertArrayEquals(values, actual.values(), 1e-12);
    }

    @Test
    void anImageThatFitsIsKept() {
        assertHolds(shrunk(3, 2, 3), new int[] {2, 3}, 0, 1, 2, 3, 4, 5);
    }

    @Test
    void aLargerImageIsAveragedOverWholeBlocks() {
        assertHolds(shrunk(3, 4, 5), new int[] {2, 2}, 3, 5, 13, 15);
    }

    @Test
    void aStripThinnerThanABlockKeepsOneRow() {
        assertHolds(shrunk(2, 2, 8), new int[] {1, 2}, 5.5, 9.5);
    }

    @Test
    void aVolumeShowsItsMiddlePlane() {
        assertHolds(shrunk(2, 3, 2, 2), new int[] {2, 2}, 4, 5, 6, 7);
    }

    @Test
    void axesOfLengthOneAreDropped() {
        assertHolds(shrunk(2, 1, 3, 1), new int[] {3}, 0, 1, 2);
        assertHolds(shrunk(2, 1, 1), new int[] {1}, 0);
    }

    @Test
    void aCurveIsThinnedOnlyPast2000Points() {
        assertArrayEquals(new int[] {2000}, shrunk(2, 2000).shape());
        assertHolds(
                shrunk(2, 2001),
                new int[] {1001},
                IntStream.rangeClosed(0, 1000).mapToDouble(i -> 2 * i).toArray());
    }
}
