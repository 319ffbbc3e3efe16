package io.dualflow.modalities.tiling;

import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Settings;
import io.dualflow.core.Tiling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Overlapping boxes of one size, spread evenly over an array. When the solutions are joined, each tile's weight falls
 * towards its edge, where the tile lacks the data of the light that is blurred out of it.
 *
 * @param shape the shape of the whole array
 * @param tile the shape of each box
 * @param overlap the least overlap along each axis; at most half a tile
 */
public record Tiles(int[] shape, int[] tile, int[] overlap) implements Tiling {
    /** One run may take this share of the heap. The whole data and the joined solution need room too. */
    private static final double SHARE = 0.6;

    /**
     * Returns overlapping tiles.
     *
     * @param sides the longest side of a tile along each axis, or one length for all axes
     * @param taps the PSF's length along each axis, by which the tiles overlap
     */
    public static Tiles of(int[] shape, int[] sides, int[] taps) {
        if (sides.length != 1 && sides.length != shape.length) {
            throw new InputException("tile has " + sides.length + " lengths, but needs one, or one for each axis of "
                    + NumericArray.describe(shape) + ".");
        }
        int[] tile = IntStream.range(0, shape.length)
                .map(axis -> Math.min(shape[axis], sides[axis % sides.length]))
                .toArray();
        return new Tiles(
                shape,
                tile,
                IntStream.range(0, shape.length)
                        .map(axis -> Math.min(taps[axis], tile[axis] / 2))
                        .toArray());
    }

    /**
     * Returns the largest sides with which a run fits in a heap. No side is cut to less than twice the PSF's length.
     */
    public static int[] fitting(int[] shape, int[] taps, Settings settings, long heap) {
        return shrunk(
                shape,
                taps,
                sides -> settings.bytesForOneRun(volume(sides, taps), volume(sides, new int[sides.length]))
                        <= SHARE * heap);
    }

    /**
     * Returns sides that pass the test, by cutting the axis that is longest relative to the PSF into one more part,
     * again and again. It stops early when that axis is down to twice the PSF's length.
     */
    public static int[] shrunk(int[] shape, int[] taps, Predicate<int[]> small) {
        int[] sides = shape.clone();
        int[] parts = new int[shape.length];
        Arrays.fill(parts, 1);
        while (!small.test(sides)) {
            int axis = IntStream.range(0, sides.length)
                    .boxed()
                    .max(Comparator.comparingDouble(each -> (double) sides[each] / taps[each]))
                    .orElseThrow();
            if (sides[axis] <= 2 * taps[axis] + 1) {
                break;
            }
            parts[axis]++;
            sides[axis] = Math.max(2 * taps[axis], taps[axis] + (shape[axis] - taps[axis] - 1) / parts[axis] + 1);
        }
        return sides;
    }

    public static double volume(int[] sides, int[] margins) {
        return IntStream.range(0, sides.length)
                .mapToDouble(axis -> sides[axis] + margins[axis])
                .reduce(1, (a, b) -> a * b);
    }

    private int count(int axis) {
        return 1 + (shape[axis] - overlap[axis] - 1) / (tile[axis] - overlap[axis]);
    }

    private int start(int axis, int place) {
        return (int) ((long) (shape[axis] - tile[axis]) * place / Math.max(1, count(axis) - 1));
    }

    @Override
    public int count() {
        return IntStream.range(0, shape.length).map(this::count).reduce(1, Math::multiplyExact);
    }

    private int place(int index, int axis) {
        return index
                / IntStream.range(axis + 1, shape.length).map(this::count).reduce(1, Math::multiplyExact)
                % count(axis);
    }

    public Window window(int index) {
        return new Window(
                shape,
                IntStream.range(0, shape.length)
                        .map(axis -> start(axis, place(index, axis)))
                        .toArray(),
                tile);
    }

    @Override
    public Data cut(Data whole, int index) {
        return window(index).cut(whole);
    }

    @Override
    public void add(int index, double[] solution, double[] joined) {
        double[][] shares = new double[shape.length][];
        Arrays.setAll(shares, axis -> shares(axis, place(index, axis)));
        int[] indices = window(index).indices().toArray();
        for (int i = 0; i < indices.length; i++) {
            double share = 1;
            for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= tile[axis--]) {
                share *= shares[axis][rest % tile[axis]];
            }
            joined[indices[i]] += share * solution[i];
        }
    }

    private double[] shares(int axis, int place) {
        return IntStream.range(start(axis, place), start(axis, place) + tile[axis])
                .mapToDouble(at -> trust(axis, place, at)
                        / IntStream.range(0, count(axis))
                                .mapToDouble(other -> trust(axis, other, at))
                                .sum())
                .toArray();
    }

    /**
     * Returns a tile's weight at a point, before normalizing: the fourth power of the distance from the tile's edge.
     * The tile in which a point lies deepest thus dominates.
     */
    private double trust(int axis, int place, int at) {
        int from = at - start(axis, place);
        return Math.pow(Math.max(0, Math.min(from + 1, tile[axis] - from)), 4);
    }
}
