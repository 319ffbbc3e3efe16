package io.dualflow.modalities.ct.scan;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A scan's raw values, read a slice at a time.
 *
 * @param input {@code [view, bin]} or {@code [view, slice, bin]}
 * @param transpose whether the views run along the columns
 * @param bin the side of the squares of pixels that are averaged; pixels left over at the ends are dropped
 * @param flats frames of the open beam, or one such frame
 * @param darks frames without beam, or one such frame
 */
public record Frames(Input input, boolean transpose, int bin, Optional<Input> flats, Optional<Input> darks) {
    public static final Parameter<Boolean> TRANSPOSE =
            Parameter.flag("transpose", "The views run along the columns.").withDefault(false);

    public static Frames of(Input input, boolean transpose, int bin) {
        int[] shape = input.shape();
        if (shape.length < 2 || shape.length > 3 || Arrays.stream(shape).anyMatch(length -> length == 0)) {
            throw new InputException(input.name() + " is " + NumericArray.describe(shape)
                    + ", but a scan is [view, bin] or [view, slice, bin].");
        }
        Frames frames = new Frames(input, transpose, bin, input.part("flats"), input.part("darks"));
        if (frames.bins() == 0) {
            throw new InputException("bin is " + bin + ", but the detector has only "
                    + frames.unbinned().bins() + " pixels in a row.");
        }
        return frames;
    }

    public Frames unbinned() {
        return new Frames(input, transpose, 1, flats, darks);
    }

    /** Returns how many of the detector's rows make one slice. */
    public int height() {
        return Math.min(bin, rows());
    }

    private int rows() {
        return input.shape().length == 2 ? 1 : length(1);
    }

    public int views() {
        return transpose ? length(-1) : length(0);
    }

    public int slices() {
        return rows() / height();
    }

    public int bins() {
        return (transpose ? length(0) : length(-1)) / bin;
    }

    private int length(int axis) {
        int[] shape = input.shape();
        return shape[Math.floorMod(axis, shape.length)];
    }

    /** Returns one slice as {@code [view, bin]}. */
    DenseArray raw(int slice) {
        if (bin > 1) {
            return new DenseArray(
                    new int[] {views(), bins()},
                    binned(slice, row -> unbinned().raw(row).values()));
        }
        DenseArray stored = input.shape().length == 2 ? input.read() : input.slice(1, slice);
        return transpose ? stored.transposed() : stored;
    }

    /** Returns each bin's mean over the flats or the darks of one slice, or the value given if there are none. */
    double[] mean(Optional<Input> frames, int slice, double otherwise) {
        if (bin > 1) {
            return binned(slice, row -> unbinned().mean(frames, row, otherwise));
        }
        double[] mean = new double[bins()];
        Arrays.fill(mean, otherwise);
        frames.map(all -> reference(all, slice))
                .ifPresent(rows -> Arrays.setAll(
                        mean,
                        i -> Arrays.stream(rows.slice(1, i).values())
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN)));
        return mean;
    }

    /** Averages the finite values of each square. A row may hold several views. */
    private double[] binned(int slice, IntFunction<double[]> rows) {
        double[][] all = IntStream.range(0, height())
                .mapToObj(row -> rows.apply(slice * height() + row))
                .toArray(double[][]::new);
        int width = unbinned().bins();
        int bins = bins();
        double[] means = new double[all[0].length / width * bins];
        for (int i = 0; i < means.length; i++) {
            int first = i / bins * width + i % bins * bin;
            int count = 0;
            for (double[] row : all) {
                for (int at = first; at < first + bin; at++) {
                    if (Double.isFinite(row[at])) {
                        means[i] += row[at];
                        count++;
                    }
                }
            }
            means[i] /= count;
        }
        return means;
    }

    /** Returns one slice of the flats or the darks as {@code [frame, bin]}. */
    private DenseArray reference(Input frames, int slice) {
        int[] shape = frames.shape();
        boolean fits = shape.length > 0 && shape.length <= 3 && shape[shape.length - 1] == bins();
        DenseArray rows;
        if (fits && shape.length < 3 && slices() == 1) {
            rows = frames.read();
        } else if (fits && shape.length > 1 && shape[shape.length - 2] == slices()) {
            rows = frames.slice(shape.length - 2, slice);
        } else {
            throw new InputException("The flats or darks are " + NumericArray.describe(shape) + ", but a view is "
                    + slices() + " x " + bins() + ". "
                    + (transpose
                            ? "A scan with flats is never transposed: leave --transpose out."
                            : "Crop or bin them alike."));
        }
        return new DenseArray(new int[] {rows.values().length / bins(), bins()}, rows.values());
    }
}
