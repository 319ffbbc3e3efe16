package io.dualflow.app.cli;

import com.google.inject.Injector;
import io.dualflow.core.Axis;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code dualflow inspect}. */
@Command(description = "Lists the arrays in a file, with their shapes, ranges, non-finite counts and axes.")
final class InspectCommand extends BaseCommand {
    private static final List<String> HEADER = List.of("array", "shape", "type", "min", "max", "non-finite", "axes");

    @CommandLine.Parameters(paramLabel = "FILE", description = "A file, or FILE#NAME.")
    private String name = "";

    @Mixin
    private TextOptions text = new TextOptions();

    @Override
    int run(Injector injector) {
        Formats formats = text.applyTo(injector.getInstance(Formats.class));
        ArrayLocation location = ArrayLocation.parse(name, Path.of(""));
        List<List<String>> rows = new ArrayList<>();
        try (ArrayFile whole = formats.open(location.file())) {
            ArrayFile file = location.name().isEmpty() ? whole : ArrayFile.of(whole.read(location.name()));
            List<ArrayInfo> arrays = file.arrays();
            if (arrays.isEmpty()) {
                throw new InputException(location + " holds no array of numbers.");
            }
            for (ArrayInfo info : arrays) {
                String array = location.name().isEmpty() ? info.name() : location.name();
                List<String> row = new ArrayList<>(List.of(
                        array.isEmpty() ? "-" : array,
                        NumericArray.describe(info.shape()),
                        info.type() + (info.sparse() ? ", sparse" : "")));
                try {
                    String axes = describe(whole.axes(array));
                    row.addAll(range(file, info));
                    row.add(axes);
                } catch (InputException e) {
                    if (arrays.size() == 1) {
                        throw e;
                    }
                    row.addAll(List.of("-", "-", String.valueOf(e.getMessage()), "-"));
                }
                rows.add(row);
            }
        } catch (IOException e) {
            throw new InputException(location + " cannot be read: " + e.getMessage(), e);
        }
        int columns = HEADER.size()
                - (rows.stream().allMatch(row -> row.get(HEADER.size() - 1).equals("-")) ? 1 : 0);
        rows.add(0, HEADER);
        Columns.print(rows.stream().map(row -> row.subList(0, columns)).toList());
        return 0;
    }

    /** Words axes as in {@code channel, y (0.65 um), x (0.65 um)}. */
    private static String describe(List<Axis> axes) {
        return axes.isEmpty()
                ? "-"
                : axes.stream()
                        .map(axis -> (axis.name().isEmpty() ? "?" : axis.name())
                                + (Double.isNaN(axis.spacing())
                                        ? ""
                                        : " (" + (Figures.brief(axis.spacing()) + " " + axis.unit()).strip() + ")"))
                        .collect(Collectors.joining(", "));
    }

    private static List<String> range(ArrayFile file, ArrayInfo info) throws IOException {
        int[] shape = info.shape();
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (product, length) -> product * length);
        // A scan that would crowd the heap is looked at plane by plane.
        boolean planes =
                shape.length > 2 && size * Double.BYTES > Runtime.getRuntime().maxMemory() / 4.0;
        DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
        long stored = 0;
        for (int plane = 0; plane < (planes ? shape[0] : 1); plane++) {
            NumericArray array = planes ? file.readSlice(info.name(), 0, plane) : file.read(info.name());
            double[] values = array instanceof SparseArray sparse
                    ? sparse.values()
                    : array.toDense().values();
            Arrays.stream(values).filter(Double::isFinite).forEach(finite);
            stored += values.length;
        }
        String nonFinite = Long.toString(stored - finite.getCount());
        if (stored < size) {
            finite.accept(0);
        }
        return finite.getCount() == 0
                ? List.of("-", "-", nonFinite)
                : List.of(Figures.brief(finite.getMin()), Figures.brief(finite.getMax()), nonFinite);
    }
}
