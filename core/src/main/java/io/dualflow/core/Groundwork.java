package io.dualflow.core;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Figures that several runs share, since they depend only on the operator, or only on it and the data. */
final class Groundwork {
    private final Map<String, Figure> figures = new HashMap<>();
    private @Nullable Factors factors;
    private @Nullable Groundwork rehearsal;

    /** A number, and the evaluations that it took. */
    record Figure(double value, long evaluations) {}

    record Factors(Optional<LowRank> value, long evaluations) {}

    synchronized Factors factors(Supplier<Factors> computation) {
        if (factors == null) {
            factors = computation.get();
        }
        return factors;
    }

    synchronized Figure get(String name, Supplier<Figure> computation) {
        return figures.computeIfAbsent(name, key -> computation.get());
    }

    /** Returns the figures of the same data without their held-out samples. */
    synchronized Groundwork rehearsal() {
        if (rehearsal == null) {
            rehearsal = new Groundwork();
        }
        return rehearsal;
    }
}
