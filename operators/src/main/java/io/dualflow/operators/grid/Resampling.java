package io.dualflow.operators.grid;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Copies each output point from one input point, axis by axis: cropping, padding and extending at a boundary. The
 * adjoint adds each point back where it came from.
 */
public final class Resampling implements Operator {
    /** The source of a point that is zero. */
    public static final int NONE = -1;

    private final Space domain;
    private final Space range;
    private final int[] lineSources;
    private final int[] sources;

    /** For each axis, {@code maps} gives the input index of every output index, or {@link #NONE}. */
    public Resampling(int[] shape, int[][] maps) {
        domain = Space.of(shape);
        range = Space.of(Arrays.stream(maps).mapToInt(map -> map.length).toArray());
        int last = shape.length - 1;
        int[] starts = {0};
        for (int axis = 0; axis < last; axis++) {
            int[] map = maps[axis];
            int nextLength = shape[axis + 1];
            starts = Arrays.stream(starts)
                    .flatMap(start -> Arrays.stream(map)
                            .map(index -> start == NONE || index == NONE ? NONE : (start + index) * nextLength))
                    .toArray();
        }
        lineSources = starts;
        sources = maps[last].clone();
    }

    /** Returns the window of a shape that begins at an offset, with zeros where it sticks out of the input. */
    public static Resampling window(int[] shape, int[] offsets, int[] window) {
        int[][] maps = new int[shape.length][];
        Arrays.setAll(
                maps,
                axis -> IntStream.range(offsets[axis], offsets[axis] + window[axis])
                        .map(index -> index >= 0 && index < shape[axis] ? index : NONE)
                        .toArray());
        return new Resampling(shape, maps);
    }

    @Override
    public Space domain() {
        return domain;
    }

    @Override
    public Space range() {
        return range;
    }

    @Override
    public void apply(double[] x, double[] y) {
        for (int line = 0; line < lineSources.length; line++) {
            int start = lineSources[line];
            for (int i = 0; i < sources.length; i++) {
                y[line * sources.length + i] = start == NONE || sources[i] == NONE ? 0 : x[start + sources[i]];
            }
        }
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        Arrays.fill(x, 0);
        for (int line = 0; line < lineSources.length; line++) {
            int start = lineSources[line];
            for (int i = 0; start != NONE && i < sources.length; i++) {
                if (sources[i] != NONE) {
                    x[start + sources[i]] += y[line * sources.length + i];
                }
            }
        }
    }
}
