package io.dualflow.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An input whose arrays a program holds. */
record InMemory(String name, DenseArray read, List<String> labels, Map<String, DenseArray> parts) implements Input {
    @Override
    public int[] shape() {
        return read.shape();
    }

    @Override
    public Optional<Input> part(String key) {
        return Optional.ofNullable(parts.get(key)).map(values -> new InMemory(key, values, List.of(), Map.of()));
    }
}
