package io.dualflow.operators.matrix;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/** A dense or sparse matrix. From Java, {@code Operators.matrix} takes an EJML matrix. */
public final class MatrixProvider implements OperatorProvider {
    private static final Parameter<NumericArray> FILE =
            Parameter.array("file", "The matrix, with a row for each sample.");
    private static final Parameter<int[]> SHAPE =
            Parameter.shape("shape", "The shape of the solution.").optional("one axis");

    private static final Parameter<Boolean> SCALED = Parameter.flag(
                    "scale-columns",
                    "Weights each unknown by its column's squared norm, so that its unit does not matter.")
            .optional("on if the data show that the units differ");

    @Override
    public String name() {
        return "matrix";
    }

    @Override
    public String description() {
        return "A dense or sparse matrix.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FILE, SHAPE, SCALED);
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        NumericArray matrix = arguments.get(FILE);
        int[] shape = matrix.shape();
        if (shape.length != 2) {
            throw new InputException("A matrix has two axes, but this one is " + NumericArray.describe(shape) + ".");
        }
        // Data with as many values as there are rows keep their shape, such as that of a sinogram.
        Space range = dataShape
                .map(Space::of)
                .filter(space -> space.size() == shape[0])
                .orElse(Space.of(shape[0]));
        MatrixOperator plain =
                MatrixOperator.of(matrix, Space.of(arguments.find(SHAPE).orElse(new int[] {shape[1]})), range);
        return arguments.find(SCALED).orElse(false) ? plain.withUnitColumns() : plain;
    }
}
