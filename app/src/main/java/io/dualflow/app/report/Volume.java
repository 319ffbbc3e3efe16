package io.dualflow.app.report;

import io.dualflow.app.picture.Picture;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Measurement;
import io.dualflow.core.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shows a volume along each of its axes: the largest value on each line, and planes for a slider to go through.
 *
 * @param shape {@code [z, y, x]}
 * @param stride how many voxels of the solution lie between two of these
 * @param spacings of the voxels; unknown ones are drawn as equal
 */
record Volume(int[] shape, int stride, double[] spacings) {
    /** All planes would make the page as large as the volume. */
    private static final int MOST_PLANES = 25;

    private static final int SIDE = 256;
    private static final List<String> NAMES = List.of("z", "y", "x");

    /** Returns nothing if a solution of this study is no volume. */
    static Optional<Volume> of(Study study) {
        int end = study.shape().length - (study.channels() > 1 ? 1 : 0);
        return of(study.space().shape(), 1, study.axes().subList(Math.max(0, end - 3), end));
    }

    static Optional<Volume> of(int[] shape, int stride, List<Axis> axes) {
        if (shape.length != 3 || Arrays.stream(shape).anyMatch(length -> length == 1)) {
            return Optional.empty();
        }
        double[] spacings = axes.stream().mapToDouble(Axis::spacing).toArray();
        return Optional.of(new Volume(
                shape, stride, Arrays.stream(spacings).allMatch(step -> step > 0) ? spacings : new double[] {1, 1, 1}));
    }

    /**
     * Returns a view along each axis, which opens where the last array is strongest. Each array has a gray scale of its
     * own, since a blur lowers peaks many times over.
     */
    List<Map<String, Object>> views(Map<String, double[]> arrays) {
        List<Map<String, Object>> views = new ArrayList<>();
        Map<String, Picture> scales = new LinkedHashMap<>();
        arrays.forEach((name, values) -> scales.put(
                name,
                new Picture(
                        DenseArray.of(values),
                        Picture.whole(DenseArray.of(values)).black(),
                        Picture.whole(largest(values, 0, 0, shape[0])).white())));
        double[] last = List.copyOf(arrays.values()).get(arrays.size() - 1);
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            int count = Math.min(MOST_PLANES, shape[axis]);
            int[] places = IntStream.range(0, count)
                    .map(i -> (int) Math.round((shape[along] - 1.0) * i / (count - 1)))
                    .toArray();
            List<Map<String, Object>> projections = new ArrayList<>();
            List<List<Map<String, Object>>> planes = new ArrayList<>();
            arrays.forEach((name, values) -> {
                projections.add(Picture.whole(largest(values, along, 0, shape[along]))
                        .panel(name + ", largest along " + NAMES.get(along)));
                Picture scale = Objects.requireNonNull(scales.get(name));
                planes.add(Arrays.stream(places)
                        .mapToObj(place -> scale.of(largest(values, along, place, place + 1))
                                .panel(name + ", " + NAMES.get(along) + " = " + place * stride))
                        .toList());
            });
            double ratio = shape[across(axis)] * spacings[across(axis)] / (shape[down(axis)] * spacings[down(axis)]);
            int start = Measurement.strongest(
                    count, i -> largest(last, along, places[i], places[i] + 1).values());
            views.add(Map.of(
                    "axis",
                    NAMES.get(axis),
                    "start",
                    start,
                    "ratio",
                    ratio,
                    "projections",
                    projections,
                    "planes",
                    planes));
        }
        return views;
    }

    private static int down(int axis) {
        return axis == 0 ? 1 : 0;
    }

    private static int across(int axis) {
        return axis == 2 ? 1 : 2;
    }

    /** Returns a small picture of the largest values in a range of planes. It passes over those that are NaN. */
    private DenseArray largest(double[] values, int axis, int from, int to) {
        int[] strides = {shape[1] * shape[2], shape[2], 1};
        int rows = shape[down(axis)];
        int columns = shape[across(axis)];
        double[] plane = new double[rows * columns];
        for (int i = 0; i < plane.length; i++) {
            int line = i / columns * strides[down(axis)] + i % columns * strides[across(axis)];
            double most = Double.NaN;
            for (int place = from; place < to; place++) {
                double value = values[line + place * strides[axis]];
                most = value > most || Double.isNaN(most) ? value : most;
            }
            plane[i] = most;
        }
        return Thumbnail.of(new int[] {rows, columns}, plane, SIDE);
    }
}
