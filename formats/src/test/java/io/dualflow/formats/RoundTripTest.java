package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class RoundTripTest {

    @Property(seed = "1", tries = 60)
    void npyAndHdf5KeepAnyArray(
            @ForAll @Size(max = 4) List<@IntRange(min = 1, max = 5) Integer> axes, @ForAll long seed)
            throws IOException {
        DenseArray array = anyBits(axes, seed);
        assertHolds(array.shape(), array.values(), again(array, ".npy"));
        assertHolds(array.shape(), array.values(), again(array, ".HDF5"));
    }

    @Property(seed = "2", tries = 60)
    void matKeepsAnyArrayAndTiffRoundsIt(
            @ForAll @Size(min = 2, max = 4) List<@IntRange(min = 1, max = 5) Integer> axes, @ForAll long seed)
            throws IOException {
        DenseArray array = anyBits(axes, seed);
        assertHolds(array.shape(), array.values(), again(array, ".mat"));
        assertHolds(array.shape(), Checks.asFloats(array.values()), again(array, ".Tiff"));
    }

    @Property(seed = "3", tries = 100)
    void textKeepsEveryDigit(
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 9) int columns,
            @ForAll long seed)
            throws IOException {
        DenseArray array = anyBits(List.of(rows, columns), seed);
        assertHolds(array.shape(), array.values(), again(array, ".mtx"));
        assertHolds(columns == 1 ? new int[] {rows} : array.shape(), array.values(), again(array, ".csv"));
    }

    @Property(seed = "4", tries = 60)
    void sparseMatricesStaySparse(
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 9) int columns,
            @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        int[] starts = new int[rows + 1];
        for (int row = 0; row < rows; row++) {
            starts[row + 1] = starts[row] + random.nextInt(4);
        }
        SparseArray matrix = new SparseArray(
                rows,
                columns,
                starts,
                random.ints(starts[rows], 0, columns).toArray(),
                random.doubles(starts[rows]).toArray());
        for (String suffix : List.of(".mtx", ".mat")) {
            NumericArray read = again(matrix, suffix);
            assertTrue(read instanceof SparseArray);
            assertHolds(matrix.shape(), matrix.toDense().values(), read);
        }
    }

    @Property(seed = "5", tries = 100)
    void tablesKeepTheirNames(@ForAll("names") List<String> names, @ForAll long seed) throws IOException {
        DenseArray values = anyBits(List.of(3, names.size()), seed);
        Path file = Files.createTempFile("dualflow", ".csv");
        try {
            Formats.write(file, new Table(names, values));
            Table table = FORMATS.table(at(file));
            assertEquals(names, table.names());
            assertHolds(values.shape(), values.values(), table.values());
        } finally {
            Files.delete(file);
        }
    }

    @Provide
    Arbitrary<List<String>> names() {
        return Arbitraries.strings()
                .withChars("ab ,;\"µ(")
                .ofMaxLength(6)
                .map(middle -> "x" + middle + "y")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static DenseArray anyBits(List<Integer> axes, long seed) {
        double[] special = {
            0.0, -0.0, 1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE
        };
        Random random = new Random(seed);
        double[] values = new double[axes.stream().reduce(1, Math::multiplyExact)];
        Arrays.setAll(values, i -> switch (random.nextInt(4)) {
            case 0 -> special[random.nextInt(special.length)];
            case 1 -> Double.longBitsToDouble(random.nextLong());
            default -> random.nextGaussian();
        });
        return new DenseArray(axes.stream().mapToInt(Integer::intValue).toArray(), values);
    }

    private static NumericArray again(NumericArray array, String suffix) throws IOException {
        Path file = Files.createTempFile("dualflow", suffix);
        try {
            Formats.write(file, array);
            return FORMATS.read(at(file));
        } finally {
            Files.delete(file);
        }
    }
}
