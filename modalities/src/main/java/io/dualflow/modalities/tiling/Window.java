package io.dualflow.modalities.tiling;

import io.dualflow.core.Data;
import io.dualflow.core.Measurement;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A box within an array. */
public record Window(int[] whole, int[] start, int[] shape) {
    /** Returns the box of this shape with the greatest total intensity, among boxes that overlap by half. */
    public static Window brightest(Data data, int[] shape) {
        Tiles places = new Tiles(
                data.shape(),
                shape,
                Arrays.stream(shape).map(length -> length / 2).toArray());
        return places.window(Measurement.strongest(
                places.count(),
                tile -> places.window(tile)
                        .indices()
                        .mapToDouble(i -> data.weight(i) > 0 ? data.values()[i] : 0)
                        .toArray()));
    }

    /** Returns where each of its points lies in the whole, in order. */
    public IntStream indices() {
        int columns = shape[shape.length - 1];
        int[] indices = new int[Space.of(shape).size()];
        for (int line = 0; line < indices.length / columns; line++) {
            int first = 0;
            int within = indices.length;
            for (int axis = 0; axis < shape.length; axis++) {
                within /= shape[axis];
                first = first * whole[axis] + start[axis] + line * columns / within % shape[axis];
            }
            for (int column = 0; column < columns; column++) {
                indices[line * columns + column] = first + column;
            }
        }
        return Arrays.stream(indices);
    }

    public Data cut(Data data) {
        BitSet inside = new BitSet();
        indices().forEach(inside::set);
        return data.keeping(inside::get, shape);
    }
}
