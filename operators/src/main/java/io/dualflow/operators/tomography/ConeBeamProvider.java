package io.dualflow.operators.tomography;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.kernel.Kernels;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.operators.ScanKeys;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Provides {@link ConeBeam}. */
public final class ConeBeamProvider implements OperatorProvider {

    private static final Parameter<Integer> ROWS = Parameter.count(
                    "rows", "The number of detector rows. Row 0 is on top.")
            .optional("from the data, or as many as bins");
    private static final Parameter<Integer> SLICES = Parameter.count(
                    "slices", "The number of slices, which are as thick as a pixel. Slice 0 is on top.")
            .optional("as high as the detector");
    private static final Parameter<Double> MIDDLE_SLICE = Parameter.real(
                    "middle-slice", "The slice at the height of the source.")
            .optional("level with the detector");
    private static final Parameter<Boolean> OPEN_ENDS = Parameter.flag(
                    "open-ends", "Solves for all slices that the rays reach and then cuts them off, for a long object.")
            .withDefault(false);

    @Override
    public String name() {
        return "cone-beam";
    }

    @Override
    public String description() {
        return "Tomography of a volume, with a point source on a circle and a flat detector.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(
                        PointSource.PARAMETERS.stream(),
                        Stream.of(ROWS, ScanKeys.MIDDLE_ROW, ScanKeys.ROLL, SLICES, MIDDLE_SLICE, OPEN_ENDS))
                .toList();
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        if (dataShape.isPresent() && dataShape.get().length != 3) {
            throw new InputException("A cone's data are [view, row, bin], but these are "
                    + NumericArray.describe(dataShape.get()) + ". For one row, use fan-beam.");
        }
        PointSource source = PointSource.of(arguments, dataShape.map(shape -> new int[] {shape[0], shape[2]}));
        Geometry geometry = source.geometry();
        int rows = arguments.getOrDerive(
                ROWS, () -> dataShape.map(shape -> shape[1]).orElse(geometry.bins()));
        double middleRow = Geometry.binned(arguments, ScanKeys.MIDDLE_ROW, rows);
        double perRow = geometry.pitch() / geometry.pixel();
        int slices = arguments.getOrDerive(SLICES, () -> (int) Math.max(1, Math.round(rows * perRow)));
        double middleSlice =
                arguments.getOrDerive(MIDDLE_SLICE, () -> (slices - 1) / 2.0 + (middleRow - (rows - 1) / 2.0) * perRow);
        // Steeper rays would skip slices between one line and the next.
        if (Math.max(Math.abs(middleRow), Math.abs(rows - 1 - middleRow)) * geometry.pitch() > source.origin()) {
            throw new InputException(
                    "Some rays climb by more than 45 degrees. Check middle-row, and that the pitch is in the same unit as the distances.");
        }
        Panel panel = new Panel(source, rows, middleRow, arguments.get(ScanKeys.ROLL));
        Height height = Height.closed(slices, middleSlice);
        return new ConeBeam(
                source, panel, arguments.get(OPEN_ENDS) ? height.opened(source, panel) : height, Kernels.vectorized());
    }
}
