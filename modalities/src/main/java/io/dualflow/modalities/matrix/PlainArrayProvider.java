package io.dualflow.modalities.matrix;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Data of no field, which are used as they are, with the user's operator: one array, or each column of a table. */
public final class PlainArrayProvider implements ModalityProvider {
    private static final double NO_LIMIT = 1e12;
    private static final Parameter<String> TYPE = Parameter.text("type", "The plugin.");
    private static final Parameter<NumericArray> MATRIX = Parameter.array("file", "The matrix.");
    private static final Parameter<Boolean> SCALED =
            Parameter.flag("scale-columns", "Whether the columns count as unit ones.");

    private static final Parameter<Boolean> TRANSPOSE =
            Parameter.flag("transpose", "Swaps rows and columns.").withDefault(false);
    private static final Parameter<Boolean> BATCH = Parameter.flag(
                    "batch", "Solves for each column of a table, if one column fits the operator.")
            .withDefault(false);

    @Override
    public String name() {
        return "matrix";
    }

    @Override
    public String kind() {
        return "array";
    }

    @Override
    public String description() {
        return "Data that are used as they are.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TRANSPOSE, BATCH);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        DenseArray read = settings.data().at("file", input::read);
        if (read.values().length == 0) {
            throw new InputException(
                    input.name() + " is empty: its shape is " + NumericArray.describe(read.shape()) + ".");
        }
        DenseArray array = arguments.get(TRANSPOSE) ? read.transposed() : read;
        int[] shape = array.shape();
        Optional<ColumnScaling> columns = columns(array, settings);
        columns.filter(ColumnScaling::areInUnlikeUnits)
                .ifPresent(any -> settings.operator().suggest(SCALED.name(), true));
        Operator operator = settings.makeOperator(Optional.of(itemShape(shape, arguments.get(BATCH))));
        Space range = operator.range();
        if (range.holds(shape)) {
            return new Items(List.of("data"), item -> Data.of(new DenseArray(range.shape(), array.values())), columns);
        }
        boolean columnsFit = shape.length == 2 && shape[0] == range.size();
        if (columnsFit && arguments.get(BATCH)) {
            return new Items(
                    IntStream.range(0, shape[1])
                            .mapToObj(column -> "column " + column)
                            .toList(),
                    item -> Data.of(
                            new DenseArray(range.shape(), array.slice(1, item).values())),
                    columns);
        }
        boolean rowsFit = shape.length == 2 && (shape[1] == range.size() || shape[1] == range.shape()[0]);
        String advice = columnsFit
                ? "Pick one column with FILE#NAME or FILE#0, or solve for each with batch = true under [data]."
                : rowsFit
                        ? "If the file is transposed, set data.transpose=true."
                        : "Check that the two belong together.";
        throw new InputException(input.name() + " is " + NumericArray.describe(shape) + ", but the operator maps "
                + NumericArray.describe(operator.domain().shape()) + " unknowns to "
                + NumericArray.describe(range.shape()) + " samples. " + advice);
    }

    /**
     * Analyzes the matrix, to decide whether to scale its columns. That is skipped if the user set a regularizer, a
     * step or a time to stop, whose meaning scaling would change. A batch is judged by its largest column of data.
     */
    private static Optional<ColumnScaling> columns(DenseArray data, Settings settings) {
        if (!isOpenOr(settings.regularizer(), "l2")
                || !isOpenOr(settings.integrator(), "implicit")
                || settings.integrator().has("step")
                || settings.stop().has("time")
                || settings.stop().has("omega")
                || !settings.operator().find(TYPE).equals(Optional.of("matrix"))) {
            return Optional.empty();
        }
        int[] shape = data.shape();
        return settings.operator()
                .find(MATRIX)
                .filter(matrix -> matrix.shape().length == 2)
                .flatMap(matrix -> {
                    int rows = matrix.shape()[0];
                    if (data.values().length == rows) {
                        return ColumnScaling.of(matrix, data.values(), weights(settings.data(), rows));
                    }
                    return shape.length == 2 && shape[0] == rows
                            ? ColumnScaling.of(
                                    matrix,
                                    data.slice(
                                                    1,
                                                    Measurement.strongest(
                                                            shape[1],
                                                            item -> data.slice(1, item)
                                                                    .values()))
                                            .values(),
                                    weights(settings.data(), rows))
                            : Optional.empty();
                });
    }

    private static boolean isOpenOr(Section section, String type) {
        return section.find(TYPE).orElse(type).equals(type);
    }

    /** The operator must be made before the study weighs the data. It is the study that refuses a wrong shape. */
    private static double[] weights(Section data, int rows) {
        double[] mask = data.find(Parameter.array("mask", ""))
                .orElse(DenseArray.of(1))
                .toDense()
                .values();
        double[] given = data.find(Parameter.array("weights", ""))
                .orElse(DenseArray.of(1))
                .toDense()
                .values();
        return IntStream.range(0, rows)
                .mapToDouble(row -> mask.length == 0 || given.length == 0 || mask[row % mask.length] == 0
                        ? 0
                        : given[row % given.length])
                .toArray();
    }

    private static int[] itemShape(int[] shape, boolean batch) {
        int[] axes = Arrays.stream(shape).filter(length -> length != 1).toArray();
        if (batch && axes.length == 2) {
            return new int[] {axes[0]};
        }
        return shape.length == 2 ? shape : axes.length == 0 ? new int[] {1} : axes;
    }

    /** Items whose operator has been made already. */
    private record Items(List<String> items, IntFunction<Data> data, Optional<ColumnScaling> columns)
            implements Measurement {
        @Override
        public Data read(int item) {
            return data.apply(item);
        }

        @Override
        public int reference() {
            return items.size() == 1
                    ? 0
                    : Measurement.strongest(items.size(), item -> read(item).values());
        }

        @Override
        public Findings pose(Settings settings, IntFunction<Data> corrected) {
            boolean scaled = settings.operator().find(SCALED).orElse(false);
            // A regression is not expected to fit as closely as the noise, so a larger residual earns only a warning.
            if (columns.filter(ColumnScaling::isDetermined).isPresent()
                    && !settings.stop().has("type")) {
                settings.stop().suggest("max-misfit", NO_LIMIT);
            }
            Findings findings = columns.map(known -> known.findings(scaled)).orElse(Findings.NONE);
            return items.size() == 1 || columns.isEmpty()
                    ? findings
                    : findings.withDetail(
                            "determined",
                            "For the strongest column of the data: "
                                    + findings.details().get("determined"));
        }
    }
}
