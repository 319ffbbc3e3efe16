package io.dualflow.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Assertions that the tests share. */
final class Checks {
    static final Formats FORMATS = Formats.load();

    private Checks() {}

    static ArrayLocation at(Path file) {
        return new ArrayLocation(file, "");
    }

    static void assertHolds(int[] shape, double[] values, NumericArray actual) {
        assertArrayEquals(shape, actual.shape());
        assertArrayEquals(values, actual.toDense().values());
    }

    static void assertRefused(Executable action, String... fragments) {
        String message = assertThrows(InputException.class, action).getMessage();
        for (String fragment : fragments) {
            assertTrue(message.contains(fragment), () -> "No \"" + fragment + "\" in: " + message);
        }
    }

    /** Slices by the definition, one index at a time. */
    static double[] slice(DenseArray array, int axis, int index) {
        int[] shape = array.shape();
        int stride = Arrays.stream(shape).skip(axis + 1L).reduce(1, Math::multiplyExact);
        return IntStream.range(0, array.values().length)
                .filter(i -> i / stride % shape[axis] == index)
                .mapToDouble(i -> array.values()[i])
                .toArray();
    }

    /** Writes an array a slice at a time. */
    static void stack(Path file, DenseArray array, List<Axis> axes) {
        int[] shape = array.shape();
        try (StackWriter writer = Formats.stack(file, shape, axes)) {
            for (int i = 0; i < shape[0]; i++) {
                writer.append(new DenseArray(Arrays.copyOfRange(shape, 1, shape.length), slice(array, 0, i)));
            }
            writer.commit();
        }
    }

    /** Words axes as in {@code z=2.0 um, y, x}. */
    static String describe(List<Axis> axes) {
        return axes.stream()
                .map(axis ->
                        axis.name() + (Double.isNaN(axis.spacing()) ? "" : "=" + axis.spacing() + " " + axis.unit()))
                .collect(Collectors.joining(", "));
    }

    static double[] asFloats(double[] values) {
        return Arrays.stream(values).map(value -> (float) value).toArray();
    }
}
