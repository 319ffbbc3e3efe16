package io.dualflow.it;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small simulated files, as instruments would give them. */
final class Samples {
    private Samples() {}

    /** Returns the sinogram of the two discs, with a longest path of about 1.5 and a little noise. */
    static DenseArray sinogram(Choice beam, long seed) {
        Operator scan = RandomCase.PLUGINS.operator(beam);
        double[] exact = RandomCase.apply(scan, image(scan.domain()));
        return new DenseArray(scan.range().shape(), DefaultsTest.noisy(exact, 0.005, seed));
    }

    static double[] image(Space space) {
        return Arrays.stream(DefaultsTest.discs(space))
                .map(value -> 2 * value / space.shape()[0])
                .toArray();
    }

    /** Writes a logged scan over 0..&lt;180 whose slices differ in noise and strength. */
    static Path scan(Path file, int slices, int size) {
        int views = 20;
        double[] values = new double[views * slices * size];
        for (int slice = 0; slice < slices; slice++) {
            double[] sinogram = sinogram(
                            DefaultsTest.SCAN
                                    .with("size", size)
                                    .with("views", views)
                                    .with("bins", size),
                            slice)
                    .values();
            for (int i = 0; i < sinogram.length; i++) {
                values[(i / size * slices + slice) * size + i % size] = sinogram[i] * (1 + slice / 10.0);
            }
        }
        return write(file, new DenseArray(new int[] {views, slices, size}, values));
    }

    static Path write(Path file, DenseArray array) {
        Formats.write(file, array);
        return file;
    }

    /** Writes a table whose cells are a function of the row. */
    static Path table(Path file, String header, int rows, IntFunction<double[]> row) throws IOException {
        return Files.writeString(
                file,
                IntStream.range(0, rows)
                        .mapToObj(i -> Arrays.stream(row.apply(i))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n", header.isEmpty() ? "" : header + "\n", "\n")));
    }
}
