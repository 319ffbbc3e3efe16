package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.Layout;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What one mapping of a virtual dataset gives to a box of it. HDF5 pairs the elements of the two selections in
 * row-major order, whatever their shapes. The last axes that have equal lengths are copied together, once for each
 * index of the rest.
 */
final class Overlap {
    private final Selection target;
    private final int[] corner;
    private final int[] part;

    // The range of places in the target selection, along each axis, that lie in the box.
    private final int[] low;
    private final int[] high;

    Overlap(Selection target, int[] corner, int[] part) {
        this.target = target;
        this.corner = corner;
        this.part = part;
        low = new int[part.length];
        high = new int[part.length];
        Arrays.setAll(low, a -> target.axes().get(a).below(corner[a]));
        Arrays.setAll(high, a -> target.axes().get(a).below(corner[a] + part[a]));
    }

    boolean isEmpty() {
        return IntStream.range(0, low.length).anyMatch(a -> low[a] == high[a]);
    }

    /** Fills in its share of the box's values, and notes the source's depth along each axis that it shares. */
    void copy(Selection selected, Boxes source, double[] values, int[] depths) throws IOException {
        int[] counts = target.counts();
        int[] sourceCounts = selected.counts();
        if (Layout.count(counts) != Layout.count(sourceCounts)) {
            throw new InputException("It gives " + NumericArray.describe(sourceCounts) + " values, where "
                    + NumericArray.describe(counts) + " are expected. Check that the files belong together.");
        }
        int[] partners = partners(counts, sourceCounts);
        int leading = 0;
        while (leading < counts.length && partners[leading] < 0) {
            leading++;
        }
        int[] first = low.clone();
        do {
            int[] end = high.clone();
            long flat = 0;
            for (int a = 0; a < counts.length; a++) {
                flat = flat * counts[a] + first[a];
                end[a] = a < leading ? first[a] + 1 : end[a];
            }
            int[] from = new int[sourceCounts.length];
            for (int s = from.length - 1; s >= 0; flat /= sourceCounts[s--]) {
                from[s] = selected.axes().get(s).index((int) (flat % sourceCounts[s]));
            }
            int[] size = new int[from.length];
            Arrays.fill(size, 1);
            for (int a = leading; a < counts.length; a++) {
                if (partners[a] >= 0) {
                    size[partners[a]] = selected.axes().get(partners[a]).index(end[a] - 1) + 1 - from[partners[a]];
                    depths[a] = source.depth(partners[a]);
                }
            }
            int[][] sourceOffsets = new int[counts.length][];
            int[][] targetOffsets = new int[counts.length][];
            for (int a = 0; a < counts.length; a++) {
                int s = partners[a];
                targetOffsets[a] = offsets(target, a, first[a], end[a], corner, part);
                sourceOffsets[a] = s < 0 ? new int[1] : offsets(selected, s, first[a], end[a], from, size);
            }
            scatter(source.read(from, size), sourceOffsets, 0, values, targetOffsets, 0, 0);
        } while (Layout.advance(first, low, high, leading));
    }

    /** Returns the source's axis that runs along with each of the target's, or -1. Axes of length 1 have none. */
    private static int[] partners(int[] counts, int[] sourceCounts) {
        int[] partners = new int[counts.length];
        Arrays.fill(partners, -1);
        int s = sourceCounts.length - 1;
        for (int a = counts.length - 1; a >= 0; a--) {
            if (counts[a] > 1) {
                while (sourceCounts[s] == 1) {
                    s--;
                }
                if (sourceCounts[s] != counts[a]) {
                    break;
                }
                partners[a] = s--;
            }
        }
        return partners;
    }

    /** Returns what a range of places along one axis adds to an element's position in a box. */
    private static int[] offsets(Selection selection, int axis, int from, int to, int[] corner, int[] box) {
        int stride = (int) Layout.product(box, axis + 1, box.length);
        return IntStream.range(from, to)
                .map(place -> (selection.axes().get(axis).index(place) - corner[axis]) * stride)
                .toArray();
    }

    private static void scatter(
            double[] in, int[][] inOffsets, int inAt, double[] out, int[][] outOffsets, int outAt, int axis) {
        for (int i = 0; i < inOffsets[axis].length; i++) {
            int from = inAt + inOffsets[axis][i];
            int to = outAt + outOffsets[axis][i];
            if (axis == inOffsets.length - 1) {
                out[to] = in[from];
            } else {
                scatter(in, inOffsets, from, out, outOffsets, to, axis + 1);
            }
        }
    }
}
