package io.dualflow.modalities.tiling;

import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Tiling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Boxes of one size, spread evenly over an array. Where they overlap, each fades towards its edge, near which it lacks the
 * data of the light that leaves it.
 *
 * @param shape the whole array's
 * @param tile each box's
 * @param overlap the least along each axis; at most half a tile
 */
public record Tiles(int[] shape, int[] tile, int[] overlap) implements Tiling {
    /** The arrays that a run holds, of the size of its unknowns and of its data. */
    private static final int OF_UNKNOWNS = 10;

    private static final int OF_DATA = 22;

    /** One run may take this share of the heap. The whole data and the joined solution need room too. */
    private static final double SHARE = 0.5;

    /** Returns the tiles with sides of at most these lengths, or one for all axes. They overlap by the PSF's size. */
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

    /** Returns the largest sides with which a run fits in a heap, or the least that still leave room beside the overlap. */
    public static int[] fitting(int[] shape, int[] taps, long heap) {
        return shrunk(
                shape,
                taps,
                sides -> Double.BYTES
                                * (OF_DATA * volume(sides, new int[sides.length]) + OF_UNKNOWNS * volume(sides, taps))
                        <= SHARE * heap);
    }

    /** Divides the axis that is longest beside the PSF into one more part, until the parts are small enough. */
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

    /** A steep power of the distance from the edge, so that a point belongs to the tile in which it lies deepest. */
    private double trust(int axis, int place, int at) {
        int from = at - start(axis, place);
        return Math.pow(Math.max(0, Math.min(from + 1, tile[axis] - from)), 4);
    }
}
