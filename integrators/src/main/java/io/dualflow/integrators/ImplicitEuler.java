package io.dualflow.integrators;

import io.dualflow.core.Findings;
import io.dualflow.core.Linearizing;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Spread;
import io.dualflow.core.Structure;
import io.dualflow.core.VectorField;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code λ⁺ = λ + h Φ(λ⁺)}. That is a proximal step on the dual objective, so it lowers the residual whatever {@code h} is, and the steps
 * can grow with the time. It is solved by {@link Newton} if the rank is low, or on a {@link Krylov} basis if the flow is linear.
 *
 * @param explicit sets the length of the steps, and takes those that neither can
 */
record ImplicitEuler(Chebyshev explicit) implements Linearizing {
    private static final Slot<Boolean> BASIS_FULL = Slot.flag("basis-full");

    @Override
    public boolean linearizes(VectorField field) {
        return !field.structure().isEmpty()
                && field.structure().get(0).factors().isPresent();
    }

    @Override
    public double advance(VectorField field, Point from, double[] next, RunState state) {
        double step = Math.max(explicit.shortest(), explicit.growth() * from.time());
        if (linearizes(field)) {
            return new Newton(field, from, explicit.lipschitz(), state).advance(step, next);
        }
        List<Structure> parts = field.structure();
        if (!parts.isEmpty() && parts.get(0).regularizer().isQuadratic() && !state.get(BASIS_FULL)) {
            if (IntStream.range(0, parts.size())
                    .allMatch(k -> new Krylov(parts.get(k), state.child("krylov-" + k))
                            .advance(from, step, next, k * (next.length / parts.size())))) {
                return step;
            }
            state.set(BASIS_FULL, true);
        }
        return explicit.advance(field, from, next, state);
    }

    @Override
    public int order() {
        return 1;
    }

    @Override
    public double freedom(RunState state) {
        return state.get(Newton.FREEDOM);
    }

    @Override
    public Spread spread(VectorField field, Snapshot state, int samples) {
        return Tangent.spread(field.structure().get(0), state, samples);
    }

    @Override
    public Findings findings(RunState state) {
        return state.find(Newton.SOLVES)
                .map(solves -> Findings.NONE.withDetail("newtonSolves", solves))
                .orElse(Findings.NONE);
    }
}
