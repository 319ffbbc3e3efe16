package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.formats.array.Layout;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some axes with their lengths, the slowest first. */
record Extent(int[] shape, List<Axis> axes) {
    static final Extent NONE = new Extent(new int[0], List.of());

    static Extent unnamed(int... shape) {
        return new Extent(shape, Collections.nCopies(shape.length, Axis.named("")));
    }

    Extent then(Extent inner) {
        return new Extent(
                Layout.concat(shape, inner.shape),
                Stream.concat(axes.stream(), inner.axes.stream()).toList());
    }

    Extent then(int length, Axis axis) {
        return then(new Extent(new int[] {length}, List.of(axis)));
    }

    /** Adds an axis unless its length is 1. */
    Extent thenIfLong(int length, Axis axis) {
        return length == 1 ? this : then(length, axis);
    }

    /** Returns the axes with these numbers, in this order. */
    Extent pick(int... order) {
        return new Extent(
                Layout.pick(shape, order),
                Arrays.stream(order).mapToObj(axes::get).toList());
    }

    Extent first(int count) {
        return pick(IntStream.range(0, count).toArray());
    }

    double count() {
        return Layout.count(shape);
    }
}
