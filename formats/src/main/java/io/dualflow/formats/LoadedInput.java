package io.dualflow.formats;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import java.util.List;

/** An array that has been read whole. */
record LoadedInput(String name, DenseArray read, List<String> labels) implements Input {
    @Override
    public int[] shape() {
        return read.shape();
    }
}
