package io.dualflow.formats.write;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.AtomicFile;
import io.dualflow.formats.StackWriter;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Layout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Chooses a writer by the file's extension, and checks that its format can hold the array. */
public final class Writers {
    private static final List<Axis> COLOR = List.of(Axis.named(Axes.Y), Axis.named(Axes.X), Axis.named(Axes.CHANNEL));

    private Writers() {}

    public static void write(Path file, NumericArray array, List<Axis> given) {
        int[] shape = array.shape();
        List<Axis> axes = checked(file, shape, given);
        switch (FileBytes.extension(file)) {
            case "npy" -> whole(file, array, NpyPrefix.of(shape));
            case "fits" -> whole(file, array, fits(file, shape, axes));
            case "tif", "tiff" -> {
                boolean color = axes.isEmpty() && shape.length == 3 && (shape[2] == 3 || shape[2] == 4);
                whole(file, array, tiff(file, shape, color ? COLOR : axes));
            }
            case "csv" -> {
                require(
                        shape.length <= 2 && Layout.count(shape) > 0,
                        file,
                        shape,
                        "CSV needs values on at most two axes");
                AtomicFile.write(file, out -> CsvWriter.write(out, List.of(), array.toDense()));
            }
            case "mtx" -> {
                require(shape.length <= 2, file, shape, "Matrix Market holds at most two axes");
                AtomicFile.write(file, out -> MatrixMarketWriter.write(out, array));
            }
            case "h5", "hdf5" -> {
                require(Layout.count(shape) > 0, file, shape, "HDF5 is written only with values");
                Hdf5Writer.write(file, array.toDense());
            }
            case "mat" -> {
                require(Mat5Writer.fits(array), file, shape, "MAT v5 holds at most 2 GB");
                AtomicFile.write(file, out -> Mat5Writer.write(out, array));
            }
            default ->
                throw new InputException("Cannot write " + file + ": the extension names no format."
                        + " Use .npy, .csv, .tif, .tiff, .fits, .h5, .hdf5, .mat or .mtx.");
        }
    }

    public static StackWriter stack(Path file, int[] shape, List<Axis> given) {
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(length -> length < 0)) {
            throw new InputException(
                    "Cannot write " + file + ": " + NumericArray.describe(shape) + " is not the shape of a stack.");
        }
        List<Axis> axes = checked(file, shape, given);
        RawFormat format = switch (FileBytes.extension(file)) {
            case "npy" -> NpyPrefix.of(shape);
            case "fits" -> fits(file, shape, axes);
            case "tif", "tiff" -> tiff(file, shape, axes);
            default ->
                throw new InputException(
                        "Cannot write " + file + " a slice at a time. Use .npy, .tif, .tiff or .fits.");
        };
        return new RawWriter(file, shape, format);
    }

    private static List<Axis> checked(Path file, int[] shape, List<Axis> axes) {
        if (!axes.isEmpty() && axes.size() != shape.length) {
            throw new InputException(
                    "Cannot write " + file + ": the array is " + NumericArray.describe(shape) + ", but " + axes.size()
                            + " axes are described. Describe each of its " + shape.length + ", or none.");
        }
        return axes.stream()
                .map(axis -> Axes.spaced(axis.name(), axis.spacing(), axis.unit()))
                .toList();
    }

    private static RawFormat tiff(Path file, int[] shape, List<Axis> axes) {
        require(Layout.count(shape) > 0, file, shape, "TIFF needs at least one pixel");
        require(TiffPrefix.fits(shape, axes), file, shape, "a TIFF page holds at most 4 GB");
        return TiffPrefix.of(shape, axes);
    }

    private static RawFormat fits(Path file, int[] shape, List<Axis> axes) {
        require(shape.length > 0 && Layout.count(shape) > 0, file, shape, "FITS needs values on at least one axis");
        return FitsPrefix.of(shape, axes);
    }

    private static void whole(Path file, NumericArray array, RawFormat format) {
        DenseArray dense = array.toDense();
        try (RawWriter writer = new RawWriter(file, Layout.concat(new int[] {1}, dense.shape()), format.asOneSlice())) {
            writer.append(dense);
            writer.commit();
        }
    }

    private static void require(boolean fits, Path file, int[] shape, String limit) {
        if (!fits) {
            throw new InputException("Cannot write " + file + ": the array is " + NumericArray.describe(shape)
                    + ", but " + limit + ". Use .npy.");
        }
    }
}
