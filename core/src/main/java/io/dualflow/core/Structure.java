package io.dualflow.core;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One equation of a {@link VectorField}, as {@code λ′ = speed · (b − K ∇R*(K*λ))}. {@code K} is the operator with the data's weights
 * and unknown terms, and its products count as evaluations.
 */
public final class Structure {
    private final Equation equation;
    private final Supplier<Optional<LowRank>> unweighted;
    private final DoubleSupplier speed;
    private @Nullable List<LowRank> factors;

    Structure(Equation equation, Supplier<Optional<LowRank>> unweighted, DoubleSupplier speed) {
        this.equation = equation;
        this.unweighted = unweighted;
        this.speed = speed;
    }

    /** Returns {@code K}. */
    public Operator operator() {
        return equation.operator().andThen(equation.metric());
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
        double[] left = new double[state.fit().length];
        Arrays.setAll(left, i -> equation.model().data().values()[i] - state.fit()[i]);
        double[] misfit = new double[equation.space().size()];
        equation.metric().apply(left, misfit);
        return misfit;
    }

    /** Returns the factor by which the solver has slowed this equation. */
    public double speed() {
        return speed.getAsDouble();
    }

    /** Returns {@code K} in factors, if its rank is low enough for dense steps. A batch applies {@code A} for them just once. */
    public Optional<LowRank> factors() {
        if (factors == null) {
            factors = unweighted.get().map(own -> equation.isPlain() ? own : own.weighted(equation.metric())).stream()
                    .toList();
        }
        return factors.stream().findAny();
    }
}
