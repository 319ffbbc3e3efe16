package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Slabs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * An image, or a stack of them, that is not yet read.
 *
 * @param extent ends with rows and columns, and then with channels if the type says so
 * @param type as {@link ArrayInfo#type} has it
 */
record Picture(Extent extent, String type, Slabs slabs) {

    /** Reads part of one of a stack's images. */
    @FunctionalInterface
    interface Pages {
        double[] read(int page, int axis, int from, int count) throws IOException;
    }

    /** Describes one image from a source of its rows, which has the channels of a pixel next to each other. */
    static Picture of(int rows, int columns, int channels, String type, Slabs source) {
        Extent extent = Extent.NONE
                .then(rows, Axis.named(Axes.Y))
                .then(columns, Axis.named(Axes.X))
                .thenIfLong(channels, Axis.named(Axes.CHANNEL));
        int[] shape = extent.shape();
        return new Picture(
                extent,
                channels == 1 ? type : type + " color",
                (axis, from, count) -> axis == 0
                        ? source.read(0, from, count)
                        : Layout.slab(new DenseArray(shape, source.read(0, 0, rows)), axis, from, count));
    }

    int[] shape() {
        return extent.shape();
    }

    /** Returns this single image with other axes for its rows and columns. */
    Picture scaled(Axis down, Axis across) {
        List<Axis> axes = new ArrayList<>(extent.axes());
        axes.set(0, down);
        axes.set(1, across);
        return new Picture(new Extent(shape(), axes), type, slabs);
    }

    /** Returns images like this one, laid out along new leading axes. */
    Picture stacked(Extent outer, Pages pages) {
        int[] leading = outer.shape();
        int[] shape = shape();
        int[] whole = Layout.concat(leading, shape);
        return new Picture(outer.then(extent), type, new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                double[] values = Layout.allocate(Layout.with(whole, axis, count));
                boolean across = axis >= leading.length;
                long inner = across ? 1 : Layout.product(leading, axis + 1, leading.length);
                int at = 0;
                for (int page = 0; at < values.length; page++) {
                    long index = across ? from : page / inner % leading[axis];
                    if (index >= from && index < from + count) {
                        double[] part = across
                                ? pages.read(page, axis - leading.length, from, count)
                                : pages.read(page, 0, 0, shape[0]);
                        System.arraycopy(part, 0, values, at, part.length);
                        at += part.length;
                    }
                }
                return values;
            }

            @Override
            public int depth(int axis) {
                return axis < leading.length ? 1 : MOST_READ_AHEAD;
            }
        });
    }

    Entry entry(String name) {
        return new Entry(new ArrayInfo(name, shape(), type, false), slabs).withAxes(() -> Axes.ifAny(extent.axes()));
    }

    /** Returns text that is equal for pictures that can be stacked. */
    String kind() {
        return NumericArray.describe(shape()) + " " + type;
    }
}
