package io.dualflow.app.source;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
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
final class PlainArray implements ModalityProvider {
    static final String NAME = "array";

    private static final Parameter<Boolean> TRANSPOSE =
            Parameter.flag("transpose", "Swaps rows and columns.").withDefault(false);
    private static final Parameter<Boolean> BATCH = Parameter.flag(
                    "batch", "Solves for each column of a table, if one column fits the operator.")
            .withDefault(false);

    @Override
    public String name() {
        return NAME;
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
        Operator operator = settings.makeOperator(Optional.of(itemShape(shape, arguments.get(BATCH))));
        Space range = operator.range();
        if (range.holds(shape)) {
            return new Items(List.of("data"), item -> Data.of(new DenseArray(range.shape(), array.values())));
        }
        boolean columnsFit = shape.length == 2 && shape[0] == range.size();
        if (columnsFit && arguments.get(BATCH)) {
            return new Items(
                    IntStream.range(0, shape[1])
                            .mapToObj(column -> "column " + column)
                            .toList(),
                    item -> Data.of(
                            new DenseArray(range.shape(), array.slice(1, item).values())));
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

    private static int[] itemShape(int[] shape, boolean batch) {
        int[] axes = Arrays.stream(shape).filter(length -> length != 1).toArray();
        if (batch && axes.length == 2) {
            return new int[] {axes[0]};
        }
        return shape.length == 2 ? shape : axes.length == 0 ? new int[] {1} : axes;
    }

    /** Items whose operator has been made already. */
    record Items(List<String> items, IntFunction<Data> data) implements Measurement {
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
            return Findings.NONE;
        }
    }
}
