package io.dualflow.core;

import io.dualflow.core.internal.flow.Linearization;
import java.util.Optional;

/**
 * One equation of a {@link VectorField}, as {@code λ′ = speed · (b − K ∇R*(K*λ))}. {@code K} is the operator with the
 * data's weights and unknown terms, and its products count as evaluations.
 */
public final class Structure {
    private final Linearization equation;

    Structure(Linearization equation) {
        this.equation = equation;
    }

    /** Returns {@code K}. */
    public Operator operator() {
        return equation.operator();
    }

    /** Returns {@code R}, which offers its {@linkplain Regularizer#derivative derivative}. */
    public Regularizer regularizer() {
        return equation.regularizer();
    }

    /** Returns {@code x} at the {@code λ} that the field was last evaluated at. Do not write to it. */
    public double[] solution() {
        return equation.solution();
    }

    /** Returns {@code b − K x} for a state of this equation. */
    public double[] misfit(Snapshot state) {
        return equation.misfit(state);
    }

    /** Returns the factor by which the solver has slowed this equation. */
    public double speed() {
        return equation.speed();
    }

    /**
     * Returns {@code K} in factors, if its rank is low enough for dense steps. A batch applies {@code A} for them just
     * once.
     */
    public Optional<LowRank> factors() {
        return equation.factors();
    }
}
