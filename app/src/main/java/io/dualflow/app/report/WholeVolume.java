package io.dualflow.app.report;

import io.dualflow.app.store.Json;
import io.dualflow.core.Axis;
import io.dualflow.core.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The volume that slices or tiles make together. It takes the place of the reference item's own in the report. */
public final class WholeVolume {

    /** A batch is never held whole, so of more voxels than this only every few are kept. */
    private static final int MOST_VOXELS = 1 << 21;

    private static final Pattern PLACE = Pattern.compile("(?<=<script id=\"whole\" type=\"application/json\">)[^<]*");

    private final int[] shape;
    private final List<Axis> axes;
    private final boolean tiled;
    private final boolean sliced;
    private final int stride;
    private double[] values = {};

    /** Starts empty. */
    public WholeVolume(Study study) {
        shape = study.shape();
        axes = study.axes();
        tiled = study.tiling()
                .filter(tiling -> Arrays.equals(tiling.shape(), shape))
                .isPresent();
        sliced = !tiled
                && shape.length == 3
                && study.channels() == 1
                && axes.get(0).name().equals("z");
        stride = sliced
                ? IntStream.iterate(1, step -> step + 1)
                        .filter(step ->
                                Arrays.stream(kept(step)).asDoubleStream().reduce(1, (a, b) -> a * b) <= MOST_VOXELS)
                        .findFirst()
                        .orElseThrow()
                : 1;
    }

    private int[] kept(int step) {
        return Arrays.stream(shape).map(length -> (length - 1) / step + 1).toArray();
    }

    /** Sees the solution of one measured item. */
    public void add(int index, double[] solution) {
        int[] kept = kept(stride);
        if (tiled) {
            values = solution;
        } else if (sliced && index % stride == 0) {
            int plane = kept[1] * kept[2];
            values = index == 0 ? new double[kept[0] * plane] : values;
            for (int i = 0; i < plane; i++) {
                values[index / stride * plane + i] = solution[(i / kept[2] * shape[2] + i % kept[2]) * stride];
            }
        }
    }

    /** Returns a report with this volume in it, or nothing if the items make none. */
    public Optional<String> shownIn(Supplier<String> page) {
        return Volume.of(kept(stride), stride, axes)
                .filter(any -> values.length > 0)
                .map(volume ->
                        Json.of(volume.views(Map.of("Whole volume", values))).toString())
                .map(json -> PLACE.matcher(page.get()).replaceFirst(Matcher.quoteReplacement(json)));
    }
}
