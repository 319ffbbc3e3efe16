package io.dualflow.core.internal.flow;

import io.dualflow.core.LowRank;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Structure;
import io.dualflow.core.internal.algebra.Factorization;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What stands behind a {@link Structure}: one equation, as an implicit integrator needs to see it. */
public final class Linearization {
    private final Equation equation;
    private final Supplier<Optional<LowRank>> unweighted;
    private final DoubleSupplier speed;
    private @Nullable List<LowRank> factors;

    Linearization(Equation equation, Supplier<Optional<LowRank>> unweighted, DoubleSupplier speed) {
        this.equation = equation;
        this.unweighted = unweighted;
        this.speed = speed;
    }

    public Operator operator() {
        return equation.operator().andThen(equation.metric());
    }

    public Regularizer regularizer() {
        return equation.regularizer();
    }

    public double[] solution() {
        return equation.solution();
    }

    public double[] misfit(Snapshot state) {
        double[] left = new double[state.fit().length];
        Arrays.setAll(left, i -> equation.model().data().values()[i] - state.fit()[i]);
        double[] misfit = new double[equation.space().size()];
        equation.metric().apply(left, misfit);
        return misfit;
    }

    public double speed() {
        return speed.getAsDouble();
    }

    public Optional<LowRank> factors() {
        if (factors == null) {
            factors =
                    unweighted
                            .get()
                            .map(own -> equation.isPlain() ? own : Factorization.weighted(own, equation.metric()))
                            .stream()
                            .toList();
        }
        return factors.stream().findAny();
    }
}
