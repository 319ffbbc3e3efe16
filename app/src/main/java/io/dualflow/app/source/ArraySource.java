package io.dualflow.app.source;

import io.dualflow.app.problem.Section;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.Formats;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Data that are used as they are: one array, or each column of a table. */
final class ArraySource implements Source {
    private static final Parameter<Boolean> BATCH = Parameter.flag(
                    "batch", "Solves for each column of a table, if one column fits the operator.")
            .withDefault(false);

    private final DataKeys keys;
    private final DenseArray array;

    ArraySource(Section section, Formats formats) {
        keys = new DataKeys(section, formats, DataKeys.TRANSPOSE, BATCH);
        DenseArray read =
                section.at("file", () -> keys.formats().read(keys.location()).toDense());
        if (read.values().length == 0) {
            throw new InputException(
                    keys.location() + " is empty: its shape is " + NumericArray.describe(read.shape()) + ".");
        }
        array = keys.arguments().get(DataKeys.TRANSPOSE) ? Shapes.transposed(read) : read;
    }

    @Override
    public Optional<int[]> shape() {
        int[] shape = array.shape();
        int[] squeezed = Shapes.squeezed(shape);
        if (keys.arguments().get(BATCH) && squeezed.length == 2) {
            return Optional.of(new int[] {squeezed[0]});
        }
        return Optional.of(shape.length == 2 ? shape : squeezed);
    }

    @Override
    public List<String> items(Operator operator) {
        if (isWhole(operator)) {
            return List.of("data");
        }
        int[] shape = array.shape();
        int samples = operator.range().size();
        boolean columnsFit = shape.length == 2 && shape[0] == samples;
        if (columnsFit && keys.arguments().get(BATCH)) {
            return IntStream.range(0, shape[1])
                    .mapToObj(column -> "column " + column)
                    .toList();
        }
        String advice = columnsFit
                ? "Pick one column with FILE#NAME or FILE#0, or solve for each with batch = true under [data]."
                : shape.length == 2
                                && (shape[1] == samples
                                        || shape[1] == operator.range().shape()[0])
                        ? "If the file is transposed, set data.transpose=true."
                        : "Check that the two belong together.";
        throw new InputException(keys.location() + " is " + NumericArray.describe(shape) + ", but the operator maps "
                + NumericArray.describe(operator.domain().shape()) + " unknowns to "
                + NumericArray.describe(operator.range().shape()) + " samples. " + advice);
    }

    /** The strongest column, since an empty or broken one would give no scale. */
    @Override
    public int reference() {
        int[] shape = array.shape();
        boolean columns = keys.arguments().get(BATCH) && shape.length == 2 && shape[0] > 1;
        return columns ? Shapes.strongest(shape[1], column -> Shapes.column(array, column)) : 0;
    }

    private boolean isWhole(Operator operator) {
        return Shapes.agree(array.shape(), operator.range().shape());
    }

    @Override
    public Item read(int index, Operator operator) {
        boolean whole = isWhole(operator);
        Data data = keys.data(
                whole ? array.values() : Shapes.column(array, index),
                keys.weights(operator.range().shape()));
        return keys.item(data, List.of(), operator, index, whole ? 1 : array.shape()[1]);
    }
}
