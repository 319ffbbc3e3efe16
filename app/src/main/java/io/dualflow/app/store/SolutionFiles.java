package io.dualflow.app.store;

import io.dualflow.app.report.Picture;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import io.dualflow.formats.AtomicFile;
import io.dualflow.formats.Formats;
import io.dualflow.formats.StackWriter;
import io.dualflow.formats.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes solutions, one after another, as NPY and in the form that suits their shape. */
public final class SolutionFiles implements AutoCloseable {
    /** Past this many curves a table is of no use, and it would have to be held in memory. */
    private static final int MOST_CSV_COLUMNS = 1_000;

    private final ResultFolder folder;
    private final Space space;
    private final List<String> names;
    private final int channels;
    private final int[] itemShape;
    private final List<StackWriter> stacks = new ArrayList<>();
    private final List<double[]> held = new ArrayList<>();

    /** Prepares for the items of a study. */
    public SolutionFiles(ResultFolder folder, Study study) {
        this.folder = folder;
        space = study.space();
        names = study.items();
        channels = study.channels();
        itemShape = IntStream.concat(
                        Arrays.stream(space.shape()), IntStream.of(channels).filter(count -> count > 1))
                .toArray();
        if (names.size() > channels) {
            int[] shape = IntStream.concat(IntStream.of(names.size() / channels), Arrays.stream(itemShape))
                    .toArray();
            stacks.add(Formats.stack(folder.file("solution.npy"), shape));
            if (itemShape.length == 2) {
                stacks.add(Formats.stack(folder.file("solution.tif"), shape));
            }
        }
    }

    /** Adds the next item. One with no solution is written as NaN. */
    public void add(double[] solution) {
        double[] values = solution.length > 0
                ? solution
                : DoubleStream.generate(() -> Double.NaN).limit(space.size()).toArray();
        if (isCurve() && names.size() <= MOST_CSV_COLUMNS) {
            held.add(values);
            write(new DenseArray(itemShape, values));
        } else if (channels == 1) {
            write(new DenseArray(itemShape, values));
        } else {
            held.add(values);
            if (held.size() == channels) {
                write(new DenseArray(itemShape, interleaved(held)));
                held.clear();
            }
        }
    }

    private void write(DenseArray array) {
        stacks.forEach(stack -> stack.append(array));
        if (stacks.isEmpty()) {
            Formats.write(folder.file("solution.npy"), array);
            if (!isCurve() && itemShape.length <= 3) {
                writeTiff(array);
            }
        }
    }

    private void writeTiff(DenseArray array) {
        int[] shape = array.shape();
        if (shape.length == 2 || channels > 1) {
            Formats.write(folder.file("solution.tif"), array);
            AtomicFile.write(
                    folder.file("solution.png"),
                    out -> out.write(Picture.whole(array).png()));
            return;
        }
        // Through a stack, since a volume that is 3 points wide would otherwise be taken for a color image.
        int plane = shape[1] * shape[2];
        try (StackWriter stack = Formats.stack(folder.file("solution.tif"), shape)) {
            for (int slice = 0; slice < shape[0]; slice++) {
                stack.append(new DenseArray(
                        Arrays.copyOfRange(shape, 1, 3),
                        Arrays.copyOfRange(array.values(), slice * plane, (slice + 1) * plane)));
            }
            stack.commit();
        }
    }

    /** Makes the files appear. */
    public void commit() {
        stacks.forEach(StackWriter::commit);
        if (isCurve() && !held.isEmpty()) {
            held.add(
                    0,
                    space.grid()
                            .orElseGet(() -> IntStream.range(0, space.size())
                                    .asDoubleStream()
                                    .toArray()));
            List<String> header = Stream.concat(
                            Stream.of("grid"), names.size() == 1 ? Stream.of("value") : names.stream())
                    .toList();
            Formats.write(
                    folder.file("solution.csv"),
                    new Table(header, new DenseArray(new int[] {space.size(), held.size()}, interleaved(held))));
        }
    }

    private boolean isCurve() {
        return itemShape.length == 1;
    }

    private static double[] interleaved(List<double[]> columns) {
        int count = columns.size();
        double[] values = new double[count * columns.get(0).length];
        Arrays.setAll(values, i -> columns.get(i % count)[i / count]);
        return values;
    }

    @Override
    public void close() {
        stacks.forEach(StackWriter::close);
    }
}
