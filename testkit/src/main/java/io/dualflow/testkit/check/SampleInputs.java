package io.dualflow.testkit.check;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Made-up inputs of each form, for a modality whose author gives none. */
final class SampleInputs {
    private static final int ROWS = 40;
    private static final int VIEWS = 12;
    private static final int BINS = 16;

    private SampleInputs() {}

    static List<Input> of(Input.Form form) {
        return switch (form) {
            case ARRAY -> List.of(Input.of(smooth(48)), Input.of(smooth(16, 20)), Input.of(smooth(4, 10, 12)));
            case TABLE -> List.of(table(List.of("time", "signal"), 1), table(List.of(), 3));
            case SCAN -> List.of(scan(1), scan(2));
        };
    }

    /** Returns a positive bump along the last axis, with a little noise. */
    static DenseArray smooth(int... shape) {
        int line = shape[shape.length - 1];
        double[] values = Vectors.random(Space.of(shape).size(), 1);
        Arrays.setAll(values, i -> 2 + Math.sin(Math.PI * (i % line) / line) + 0.02 * values[i]);
        return new DenseArray(shape, values);
    }

    /** Returns a column of times, and so many decays. */
    private static Input table(List<String> labels, int signals) {
        double[][] columns = new double[signals + 1][];
        columns[0] =
                IntStream.rangeClosed(1, ROWS).mapToDouble(row -> 0.5 * row).toArray();
        for (int k = 1; k <= signals; k++) {
            double[] noise = Vectors.random(ROWS, k);
            double time = 2.0 * k;
            columns[k] = IntStream.range(0, ROWS)
                    .mapToDouble(i -> Math.exp(-columns[0][i] / time) + 0.02 * noise[i])
                    .toArray();
        }
        return Input.columns(labels, columns);
    }

    /** Returns the counts behind a rod on the axis. */
    private static Input scan(int slices) {
        double[] counts = Vectors.random(VIEWS * slices * BINS, 1);
        Arrays.setAll(counts, i -> {
            double offset = (i % BINS - (BINS - 1) / 2.0) / (BINS / 3.0);
            return 1000 * Math.exp(-Math.sqrt(Math.max(0, 1 - offset * offset))) + 10 * counts[i];
        });
        double[] flat = new double[slices * BINS];
        Arrays.fill(flat, 1000);
        double[] angles = IntStream.range(0, VIEWS)
                .mapToDouble(view -> 180.0 * view / VIEWS)
                .toArray();
        return Input.of(
                new DenseArray(new int[] {VIEWS, slices, BINS}, counts),
                Map.of("flats", new DenseArray(new int[] {1, slices, BINS}, flat), "angles", DenseArray.of(angles)));
    }
}
