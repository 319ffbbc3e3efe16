package io.dualflow.formats.scan;

import io.dualflow.core.DenseArray;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which axes of a stored array run over a scan's frames, slices and bins.
 *
 * @param slice -1 for an array of two axes
 */
record AxisOrder(int frame, int slice, int bin) {

    /**
     * Orders two or three axes by their names, which may be empty. The angle runs over the frames, y over the slices
     * and x over the bins, and the other axes fill the other places in their stored order.
     */
    static AxisOrder of(List<String> names) {
        List<String> wanted = names.size() == 3 ? List.of(Axes.ANGLE, Axes.Y, Axes.X) : List.of(Axes.ANGLE, Axes.X);
        int[] places = wanted.stream().mapToInt(names::indexOf).toArray();
        if (places[0] < 0 && (names.get(0).equals(Axes.X) || names.get(0).equals(Axes.Y))) {
            // Without an angle, these are the x and y of a plot, not of a detector.
            Arrays.fill(places, -1);
        } else if (names.size() == 3 && places[2] < 0 && names.contains(Axes.Z)) {
            // Beside z, y may be the vertical or the horizontal.
            places[1] = -1;
        }
        List<Integer> free =
                new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
        Arrays.stream(places).boxed().forEach(free::remove);
        Arrays.setAll(places, i -> places[i] < 0 ? free.remove(0) : places[i]);
        return new AxisOrder(places[0], places.length == 3 ? places[1] : -1, places[places.length - 1]);
    }

    static AxisOrder usual(int rank) {
        return of(Collections.nCopies(rank, ""));
    }

    boolean fits(int[] shape, int slices, int bins) {
        return shape.length == (slice < 0 ? 2 : 3) && shape[bin] == bins && (slice < 0 ? 1 : shape[slice]) == slices;
    }

    /** Returns one slice, whose two axes are in their stored order, as [frame, bin]. */
    DenseArray arrange(DenseArray plane) {
        return frame < bin ? plane : Layout.fromColumnMajor(Layout.reversed(plane.shape()), i -> plane.values()[i]);
    }
}
