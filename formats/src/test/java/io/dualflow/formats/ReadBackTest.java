package io.dualflow.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NumPy, SciPy, h5py, Astropy and tifffile read what we write. */
class ReadBackTest {
    @TempDir
    Path folder;

    private final Map<String, String> expected = new TreeMap<>();

    @Test
    void otherReadersGetTheSameNumbers() throws Exception {
        for (String format : List.of("npy", "csv", "tif", "fits", "h5", "mat", "mtx")) {
            DenseArray matrix = noise(5, 7);
            System.arraycopy(new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e-310}, 0, matrix.values(), 0, 3);
            write("matrix." + format, matrix);
            write(
                    "sparse." + format,
                    new SparseArray(
                            3, 4, new int[] {0, 3, 3, 4}, new int[] {2, 0, 2, 1}, new double[] {1, 2, 3.5, -4}));
            write("zeros." + format, new SparseArray(2, 2, new int[3], new int[0], new double[0]));
        }
        for (String format : List.of("npy", "tif", "fits", "h5", "mat")) {
            write("volume." + format, noise(2, 5, 6));
            write("single." + format, noise(1, 5, 6));
            write("rgb." + format, noise(5, 6, 3));
            write("rgba." + format, noise(5, 6, 4));
            write("four." + format, noise(2, 3, 5, 6));
        }
        for (String format : List.of("npy", "csv", "h5")) {
            write("vector." + format, noise(9));
            write("scalar." + format, noise());
        }
        // ImageJ takes floats only as gray pages, so other readers find the channels first.
        for (String name : List.of("rgb.tif", "rgba.tif")) {
            DenseArray color = noise(5, 6, name.length() - 4);
            int channels = color.shape()[2];
            double[] planes = IntStream.range(0, channels)
                    .mapToObj(c -> Checks.slice(color, 2, c))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            expect(name, new DenseArray(new int[] {channels, 5, 6}, planes));
        }
        List<Axis> axes = Stream.of("time", "z", "channel", "y", "x")
                .map(name -> new Axis(name, 1e-7, "µm"))
                .toList();
        for (String name : List.of("five.tif", "five.fits")) {
            Formats.write(folder.resolve(name), noise(2, 3, 4, 5, 6), axes);
            expect(name, noise(2, 3, 4, 5, 6));
        }
        stack("stack.npy", noise(4, 2, 3));
        stack("stack.tif", noise(4, 2, 3));
        assertEquals(List.copyOf(expected.values()), Outside.python("read_back.py", folder));
    }

    private static DenseArray noise(int... shape) {
        return new DenseArray(
                shape,
                new Random(1)
                        .doubles(Arrays.stream(shape).reduce(1, Math::multiplyExact), -1e3, 1e3)
                        .toArray());
    }

    private void write(String name, NumericArray array) {
        Formats.write(folder.resolve(name), array);
        expect(name, array.toDense());
    }

    private void stack(String name, DenseArray array) {
        Checks.stack(folder.resolve(name), array, List.of());
        expect(name, array);
    }

    private void expect(String name, DenseArray array) {
        ByteBuffer bytes = ByteBuffer.allocate(array.values().length * Double.BYTES);
        bytes.asDoubleBuffer().put(name.endsWith(".tif") ? Checks.asFloats(array.values()) : array.values());
        expected.put(
                name,
                name + "\t" + Arrays.toString(array.shape()) + "\t"
                        + HexFormat.of().formatHex(bytes.array()));
    }
}
