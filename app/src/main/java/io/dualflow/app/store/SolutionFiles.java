package io.dualflow.app.store;

import io.dualflow.app.picture.Picture;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import io.dualflow.core.Tiling;
import io.dualflow.formats.AtomicFile;
import io.dualflow.formats.Formats;
import io.dualflow.formats.StackWriter;
import io.dualflow.formats.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes solutions, one after another, as NPY and in the forms that suit their shape. */
public final class SolutionFiles implements AutoCloseable {
    /** Past this many curves a table is of no use, and it would have to be held in memory. */
    private static final int MOST_CSV_COLUMNS = 1_000;

    private final ResultFolder folder;
    private final Space space;
    private final List<String> names;
    private final int channels;
    private final int[] shape;
    private final List<Axis> axes;
    private final List<String> files = new ArrayList<>(List.of("solution.npy"));
    private final List<StackWriter> stacks = new ArrayList<>();
    private final List<double[]> curves = new ArrayList<>();

    /** What is written at once: the whole, or of a batch one index of its first axis. */
    private final DenseArray part;

    private int added;

    /** Prepares for the items of a study, which are also written as FITS if that is asked for. */
    public SolutionFiles(ResultFolder folder, Study study, boolean fits) {
        this.folder = folder;
        space = study.tiling().map(tiling -> Space.of(tiling.shape())).orElse(study.space());
        int tiles = study.tiling().map(Tiling::count).orElse(1);
        names = IntStream.range(0, study.items().size() / tiles)
                .mapToObj(item -> study.items().get(item * tiles))
                .toList();
        channels = study.channels();
        shape = study.shape();
        axes = study.axes();
        int rank = space.shape().length;
        if (rank == 2 || rank == 3) {
            files.add("solution.tif");
        }
        if (fits) {
            files.add("solution.fits");
        }
        boolean batch = names.size() > channels;
        int[] written = Arrays.copyOfRange(shape, batch ? 1 : 0, shape.length);
        part = new DenseArray(written, new double[Arrays.stream(written).reduce(1, Math::multiplyExact)]);
        if (batch) {
            files.forEach(name -> stacks.add(Formats.stack(folder.file(name), shape, axes)));
        }
    }

    /** Adds the next item, with its tiles joined. */
    public void add(double[] values) {
        if (space.shape().length == 1 && names.size() <= MOST_CSV_COLUMNS) {
            curves.add(values);
        }
        int together = part.values().length / values.length;
        int place = added++ % together;
        int start = place / channels * channels * values.length + place % channels;
        for (int i = 0; i < values.length; i++) {
            part.values()[start + i * channels] = values[i];
        }
        if (place == together - 1) {
            stacks.forEach(stack -> stack.append(part));
        }
    }

    /** Makes the files appear. A band goes beside a curve. */
    public void commit(Map<String, double[]> band) {
        stacks.forEach(StackWriter::commit);
        if (stacks.isEmpty()) {
            files.forEach(name -> Formats.write(folder.file(name), part, axes));
            if (space.shape().length == 2) {
                AtomicFile.write(
                        folder.file("solution.png"),
                        out -> out.write(Picture.whole(part).png()));
            }
        }
        if (!curves.isEmpty()) {
            writeCurves(band);
        }
    }

    private void writeCurves(Map<String, double[]> band) {
        curves.addAll(band.values());
        double[] grid = space.grid()
                .orElseGet(
                        () -> IntStream.range(0, space.size()).asDoubleStream().toArray());
        double[] columns = Stream.concat(Stream.of(grid), curves.stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        List<String> header = Stream.concat(
                        Stream.of("grid"),
                        names.size() == 1 ? Stream.concat(Stream.of("value"), band.keySet().stream()) : names.stream())
                .toList();
        Formats.write(
                folder.file("solution.csv"),
                new Table(header, new DenseArray(new int[] {curves.size() + 1, space.size()}, columns).transposed()));
    }

    @Override
    public void close() {
        stacks.forEach(StackWriter::close);
    }
}
