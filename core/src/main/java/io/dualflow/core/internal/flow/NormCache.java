package io.dualflow.core.internal.flow;

import io.dualflow.core.LowRank;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Estimates that take work and that several runs share: norms, scales and low-rank factors. */
public final class NormCache {
    private final Map<String, Estimate> estimates = new HashMap<>();
    private final Map<String, NormCache> children = new HashMap<>();
    private @Nullable Factors factors;

    /** A number, and the evaluations that it took. */
    record Estimate(double value, long evaluations) {}

    record Factors(Optional<LowRank> value, long evaluations) {}

    synchronized Factors factors(Supplier<Factors> computation) {
        if (factors == null) {
            factors = computation.get();
        }
        return factors;
    }

    synchronized Estimate get(String name, Supplier<Estimate> computation) {
        return estimates.computeIfAbsent(name, key -> computation.get());
    }

    /** Returns a separate cache, for a named part of the same data. */
    public synchronized NormCache child(String name) {
        return children.computeIfAbsent(name, key -> new NormCache());
    }
}
