package io.dualflow.core.internal.data;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An input whose arrays a program holds. */
public record InMemory(String name, DenseArray read, List<String> labels, Map<String, DenseArray> parts)
        implements Input {
    @Override
    public int[] shape() {
        return read.shape();
    }

    @Override
    public Optional<Input> part(String key) {
        return Optional.ofNullable(parts.get(key)).map(values -> new InMemory(key, values, List.of(), Map.of()));
    }
}
