package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Checks the files in a folder against what the script that wrote them recorded through {@code manifest.py}. */
final class Manifest {

    private Manifest() {}

    static Stream<DynamicTest> tests(Path folder) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("samples.tsv"));
        assertFalse(lines.isEmpty());
        return lines.stream()
                .map(line -> line.split("\t", -1))
                .map(row -> dynamicTest(row[0], () -> {
                    int mark = (row[0] + "#").indexOf('#');
                    ArrayLocation location = new ArrayLocation(
                            folder.resolve(row[0].substring(0, mark)),
                            row[0].substring(mark).replaceFirst("#", ""));
                    if (row[1].equals("refused")) {
                        assertRefused(
                                () -> FORMATS.read(location), location.file().toString(), row[2]);
                        return;
                    }
                    int[] shape = Stream.of(row[2].split(" "))
                            .filter(length -> !length.isEmpty())
                            .mapToInt(Integer::parseInt)
                            .toArray();
                    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(row[3])));
                    double[] values = new double[bytes.limit() / Double.BYTES];
                    bytes.asDoubleBuffer().get(values);
                    List<Axis> axes = compare(new DenseArray(shape, values), location);
                    if (!row[4].isEmpty()) {
                        assertEquals(row[4], Checks.describe(axes), row[0]);
                    }
                }));
    }

    /** Compares an array and some of its slices along every axis, and returns its axes. */
    static List<Axis> compare(DenseArray expected, ArrayLocation location) throws IOException {
        int[] shape = expected.shape();
        try (ArrayFile file = FORMATS.open(location.file())) {
            DenseArray whole = file.read(location.name()).toDense();
            assertArrayEquals(shape, whole.shape(), location.toString());
            assertArrayEquals(expected.values(), whole.values(), location.toString());
            for (int axis = 0; axis < shape.length; axis++) {
                for (int index = shape[axis] - 1; index >= 0; index -= 1 + shape[axis] / 4) {
                    assertArrayEquals(
                            Checks.slice(expected, axis, index),
                            file.readSlice(location.name(), axis, index).values(),
                            location.toString());
                }
            }
            List<Axis> axes = file.axes(location.name());
            assertTrue(axes.isEmpty() || axes.size() == shape.length, location + " has the axes " + axes);
            return axes;
        }
    }
}
