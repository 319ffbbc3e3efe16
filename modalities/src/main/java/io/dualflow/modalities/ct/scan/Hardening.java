package io.dualflow.modalities.ct.scan;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Undoes beam hardening: a logged value {@code y} becomes {@code y + C2·y² + C3·y³}. */
public record Hardening(double square, double cube) {
    public static final Parameter<List<Double>> HARDENING = Parameter.of(
                    "hardening",
                    "Turns each line integral y into y + C2 y^2 + C3 y^3.",
                    "two numbers, as \"C2,C3\"",
                    Hardening::numbers)
            .optional("none");

    public static Hardening of(Arguments arguments) {
        List<Double> given = arguments.find(HARDENING).orElse(List.of(0.0, 0.0));
        return new Hardening(given.get(0), given.get(1));
    }

    private static Optional<List<Double>> numbers(Object value) {
        List<?> parts = value instanceof double[] array
                ? Arrays.stream(array).boxed().toList()
                : value instanceof List<?> list
                        ? list
                        : List.of(value.toString().split(",", -1));
        try {
            return Optional.of(parts.stream()
                            .map(part -> Double.valueOf(part.toString()))
                            .toList())
                    .filter(both -> both.size() == 2 && both.stream().allMatch(Double::isFinite));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Applies the polynomial. The weights are kept, since the slope of a sensible curve is near 1. */
    public Data undo(Data data) {
        if (square == 0 && cube == 0) {
            return data;
        }
        double[] values = Arrays.stream(data.values())
                .map(y -> y + y * y * (square + y * cube))
                .toArray();
        return data.withSamples(new DenseArray(data.shape(), values), data.weights());
    }
}
