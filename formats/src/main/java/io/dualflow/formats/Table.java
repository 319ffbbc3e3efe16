package io.dualflow.formats;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.util.List;

/**
 * Columns of numbers.
 *
 * @param names a name for each column, or none when there is no header
 * @param values the cells, as {@code [rows, columns]}
 */
public record Table(List<String> names, DenseArray values) {

    public Table {
        names = List.copyOf(names);
        int[] shape = values.shape();
        if (shape.length != 2) {
            throw new InputException(
                    "A table needs rows and columns, but the array is " + NumericArray.describe(shape) + ".");
        }
        if (!names.isEmpty() && names.size() != shape[1]) {
            throw new InputException("A table of " + shape[1] + " columns has " + names.size() + " names.");
        }
    }
}
