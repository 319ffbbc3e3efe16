package io.dualflow.core;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Figures that depend on the operator alone, so that the runs of one pipeline find each of them once. */
final class Groundwork {
    private final Map<String, Figure> figures = new HashMap<>();

    /** A number, and the evaluations that it took. */
    record Figure(double value, long evaluations) {}

    synchronized Figure get(String name, Supplier<Figure> computation) {
        return figures.computeIfAbsent(name, key -> computation.get());
    }
}
