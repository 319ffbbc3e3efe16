package io.dualflow.modalities.ct.scan;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Takes a cone's data, {@code [view, row, bin]}, as one sinogram for each row. A sinogram by itself is a single row.
 */
public final class Rows {

    private Rows() {}

    public static int count(Data data) {
        int[] shape = data.shape();
        if (shape.length != 2 && shape.length != 3) {
            throw new InputException(
                    "This correction is for a sinogram of [view, bin], or for [view, row, bin], but the data are "
                            + NumericArray.describe(shape) + ". Leave it out of --corrections.");
        }
        return shape.length == 2 ? 1 : shape[1];
    }

    /** Returns one row's samples and weights. */
    public static Data get(Data data, int row) {
        int[] shape = data.shape();
        if (shape.length == 2) {
            return data;
        }
        int bins = shape[2];
        DenseArray values = new DenseArray(shape, data.values()).slice(1, row);
        double[] weights = new double[values.values().length];
        // A sample with no value keeps a weight, so that BadSamples still finds and reports it later.
        Arrays.setAll(
                weights,
                i -> Double.isFinite(values.values()[i])
                        ? data.weight((i / bins * shape[1] + row) * bins + i % bins)
                        : 1);
        return Data.of(values).withWeights(weights);
    }

    /** Copies one row's numbers to their places among those of all rows. */
    public static void put(double[] sinogram, int row, int[] shape, double[] all) {
        int bins = shape[shape.length - 1];
        for (int view = 0; view < shape[0]; view++) {
            System.arraycopy(sinogram, view * bins, all, view * (all.length / shape[0]) + row * bins, bins);
        }
    }

    /** Visits every row, on several threads. */
    public static void each(Data data, ObjIntConsumer<Data> visitor) {
        Parallel.forRange(count(data), data.values().length, (from, to) -> {
            for (int row = from; row < to; row++) {
                visitor.accept(get(data, row), row);
            }
        });
    }

    /** Returns the mean of all rows. */
    public static Data mean(Data data) {
        int rows = count(data);
        if (rows == 1) {
            return get(data, 0);
        }
        int bins = data.shape()[2];
        double[] means = new double[data.values().length / rows];
        Arrays.setAll(
                means,
                i -> IntStream.range(0, rows)
                        .map(row -> (i / bins * rows + row) * bins + i % bins)
                        .filter(at -> data.weight(at) > 0)
                        .mapToDouble(at -> data.values()[at])
                        .average()
                        .orElse(Double.NaN));
        return Data.of(new DenseArray(new int[] {data.shape()[0], bins}, means));
    }
}
