package io.dualflow.modalities.decay.input;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.util.List;

/**
 * Columns of numbers.
 *
 * @param title what messages call the table
 * @param names a name for each column, or none
 * @param cells {@code [row, column]}
 */
public record Table(String title, List<String> names, DenseArray cells) {
    public static Table of(Input input) {
        int[] shape = input.shape();
        if (shape.length != 2 || shape[1] < 2) {
            throw new InputException("A decay needs a column of times and one of signal, but " + input.name() + " is "
                    + NumericArray.describe(shape) + ".");
        }
        return new Table(input.name(), input.labels(), input.read());
    }

    int width() {
        return cells.shape()[1];
    }

    double[] column(int index) {
        return cells.slice(1, index).values();
    }

    /** Returns a column's name, or else its number. */
    String name(int column) {
        return names.isEmpty() ? Integer.toString(column) : names.get(column);
    }
}
