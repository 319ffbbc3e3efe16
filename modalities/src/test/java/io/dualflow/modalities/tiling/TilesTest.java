package io.dualflow.modalities.tiling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TilesTest {

    @Property(seed = "1", tries = 100)
    void theSharesOfAllTilesSumToOneEverywhere(@ForAll long seed) {
        Tiles tiles = tiles(new Random(seed));
        double[] ones = DoubleStream.generate(() -> 1)
                .limit(Space.of(tiles.tile()).size())
                .toArray();
        double[] joined = new double[Space.of(tiles.shape()).size()];
        IntStream.range(0, tiles.count()).forEach(tile -> tiles.add(tile, ones, joined));
        Arrays.stream(joined).forEach(sum -> assertEquals(1, sum, 1e-12));
    }

    @Property(seed = "1", tries = 50)
    void joiningWhatWasCutGivesTheWhole(@ForAll long seed) {
        Random random = new Random(seed);
        Tiles tiles = tiles(random);
        double[] whole = random.doubles(Space.of(tiles.shape()).size()).toArray();
        Data data = Data.of(new DenseArray(tiles.shape(), whole));
        double[] joined = new double[whole.length];
        IntStream.range(0, tiles.count())
                .forEach(tile -> tiles.add(tile, tiles.cut(data, tile).values(), joined));
        assertArrayEquals(whole, joined, 1e-12);
    }

    @Property(seed = "1", tries = 100)
    void theFewestTilesThatOverlapByThePsfAreUsed(
            @ForAll @IntRange(min = 21, max = 200) int length, @ForAll @IntRange(max = 10) int taps) {
        Tiles tiles = Tiles.of(new int[] {length}, new int[] {20}, new int[] {taps});
        for (int tile = 1; tile < tiles.count(); tile++) {
            assertTrue(tiles.window(tile).start()[0] - tiles.window(tile - 1).start()[0] <= 20 - taps);
        }
        assertTrue((tiles.count() - 1) * (20 - taps) + taps < length, "One tile fewer would not reach");
    }

    @Test
    void sidesMustFitTheAxes() {
        assertThrows(InputException.class, () -> Tiles.of(new int[] {9, 9, 9}, new int[] {4, 4}, new int[] {1, 1, 1}));
    }

    private static Tiles tiles(Random random) {
        int rank = random.nextInt(1, 4);
        return Tiles.of(
                random.ints(rank, 1, 16).toArray(),
                random.ints(rank, 3, 12).toArray(),
                random.ints(rank, 0, 6).toArray());
    }
}
