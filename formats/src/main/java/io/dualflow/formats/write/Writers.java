package io.dualflow.formats.write;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.AtomicFile;
import io.dualflow.formats.StackWriter;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Layout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Chooses a writer by the file's extension, and checks that its format can hold the array. */
public final class Writers {

    private Writers() {}

    public static void write(Path file, NumericArray array) {
        int[] shape = array.shape();
        switch (FileBytes.extension(file)) {
            case "npy" -> whole(file, array, NpyPrefix.of(shape), false);
            case "tif", "tiff" -> {
                boolean color = shape.length == 3 && (shape[2] == 3 || shape[2] == 4);
                whole(file, array, tiffPrefix(file, shape, color), true);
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
                        + " Use .npy, .csv, .tif, .tiff, .h5, .hdf5, .mat or .mtx.");
        }
    }

    public static StackWriter stack(Path file, int[] shape) {
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(length -> length < 0)) {
            throw new InputException(
                    "Cannot write " + file + ": " + NumericArray.describe(shape) + " is not the shape of a stack.");
        }
        return switch (FileBytes.extension(file)) {
            case "npy" -> new RawWriter(file, shape, NpyPrefix.of(shape), false);
            case "tif", "tiff" -> new RawWriter(file, shape, tiffPrefix(file, shape, false), true);
            default ->
                throw new InputException("Cannot write " + file + " a slice at a time. Use .npy, .tif or .tiff.");
        };
    }

    private static byte[] tiffPrefix(Path file, int[] shape, boolean color) {
        require(Layout.count(shape) > 0, file, shape, "TIFF needs at least one pixel");
        return new TiffPrefix(shape, color).bytes();
    }

    private static void whole(Path file, NumericArray array, byte[] prefix, boolean single) {
        DenseArray dense = array.toDense();
        try (RawWriter writer = new RawWriter(file, Layout.concat(new int[] {1}, dense.shape()), prefix, single)) {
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
