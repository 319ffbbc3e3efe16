package io.dualflow.core.internal.flow;

import io.dualflow.core.LowRank;
import io.dualflow.core.Operator;
import io.dualflow.core.Slot;
import io.dualflow.core.internal.algebra.Factorization;
import io.dualflow.core.internal.state.StateTree;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Counts how often one run applies {@code A}. A run is charged for a shared estimate even if an earlier run has made
 * it, so that counts do not depend on which run came first.
 */
final class EvaluationCounter {
    private static final Slot<Long> EVALUATIONS = Slot.count("evaluations");
    private static final Slot<Boolean> FACTORED = Slot.flag("factored");

    private final StateTree state;
    private final Operator counted;

    EvaluationCounter(Operator operator, StateTree state) {
        this.state = state;
        counted = Operator.of(
                operator.domain(),
                operator.range(),
                (x, y) -> {
                    set(count() + 1);
                    operator.apply(x, y);
                },
                operator::adjoint);
    }

    /** Returns the operator whose products are counted. */
    Operator operator() {
        return counted;
    }

    long count() {
        return state.get(EVALUATIONS);
    }

    void set(long count) {
        state.set(EVALUATIONS, count);
    }

    /** Returns an estimate from the run's saved state, or else from the cache, or else computes it. */
    double estimate(Slot<Double> slot, StateTree where, NormCache cache, String key, DoubleSupplier computation) {
        if (where.find(slot).isEmpty()) {
            long before = count();
            NormCache.Estimate estimate = cache.get(key, () -> {
                double value = computation.getAsDouble();
                return new NormCache.Estimate(value, count() - before);
            });
            set(before + estimate.evaluations());
            where.set(slot, estimate.value());
        }
        return where.get(slot);
    }

    /** Returns the operator's low-rank factors, which are too large to save. The run is charged for them once. */
    Optional<LowRank> factors(NormCache cache) {
        long before = count();
        NormCache.Factors known =
                cache.factors(() -> new NormCache.Factors(Factorization.of(counted), count() - before));
        set(before + (state.get(FACTORED) ? 0 : known.evaluations()));
        state.set(FACTORED, true);
        return known.value();
    }
}
