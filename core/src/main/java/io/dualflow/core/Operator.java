package io.dualflow.core;

import io.dualflow.core.internal.algebra.Composition;
import io.dualflow.core.internal.algebra.OperatorAlgebra;
import io.dualflow.core.internal.algebra.StackedOperator;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/**
 * A linear map {@code A} from solutions to data. An operator is immutable and safe to share between threads. Both
 * products overwrite all of their output, and leave their input as it was.
 */
public interface Operator {

    /** Returns the space of solutions. */
    Space domain();

    /** Returns the space of data. */
    Space range();

    /** Writes {@code y = A x}. */
    void apply(double[] x, double[] y);

    /**
     * Writes {@code x = A* y}, where {@code ⟨A u, y⟩ = ⟨u, A* y⟩} in the inner products of the two spaces. For a matrix
     * {@code M} that is {@code Wₓ⁻¹ Mᵀ Wᵧ y}: the plain transpose only when neither space is weighted.
     */
    void adjoint(double[] y, double[] x);

    /**
     * Returns an upper bound of {@code ‖A x‖/‖x‖}, with {@code x} in the given norm. It replaces an estimate, so offer
     * it only if it is tight: the steps shrink with its square.
     */
    default OptionalDouble normBound(Norm norm) {
        return OptionalDouble.empty();
    }

    /**
     * Returns a one-to-one map {@code S} from the range to any space, of norm about 1, such that {@code S A} is better
     * conditioned than {@code A}. The flow then runs on {@code S A x = S y}, which is {@code λ′ = S*S(y − A x)}. Rules
     * still see the plain residual. By default it is used only with the
     * {@linkplain #usualRegularizer usual regularizer} or one that {@linkplain
     * io.dualflow.core.plugin.RegularizerProvider#removesNoise removes noise}, since it also lets noise in sooner.
     */
    default Optional<Operator> preconditioner() {
        return Optional.empty();
    }

    /**
     * Returns the map from the domain to the solution that is shown, if those differ. It may cut off a margin that
     * exists only to explain the data, and it may also mask or smooth.
     */
    default Optional<Operator> crop() {
        return Optional.empty();
    }

    /**
     * Returns the default regularizer, which is used when none is named. Its values hold too when that one is named.
     */
    default Choice usualRegularizer() {
        return Choice.of("l2");
    }

    /**
     * Returns the default integrator under the usual regularizer. Other regularizers get {@code rkc}, and
     * {@code implicit} takes the place of {@code rkc} where there is no preconditioner and the regularizer offers its
     * derivative.
     */
    default Choice usualIntegrator() {
        return Choice.of("rkc");
    }

    /**
     * Returns whether the preconditioner and the usual integrator would cost accuracy on these data, which have the
     * range's size and may hold NaN. If so, and no integrator is named, the run takes the plain flow: {@code rkc} with
     * no preconditioner.
     */
    default boolean prefersPlainFlow(double[] y) {
        return false;
    }

    /** Returns the operator made of two functions, each of which takes its input and then its output. */
    static Operator of(
            Space domain, Space range, BiConsumer<double[], double[]> apply, BiConsumer<double[], double[]> adjoint) {
        return new OperatorAlgebra.Functions(domain, range, apply, adjoint);
    }

    /**
     * Returns the operator that applies this one and then the next, with this one's usual parts, crop and
     * preconditioner.
     */
    default Operator andThen(Operator next) {
        return new Composition(this, next);
    }

    /** Returns this operator times a number. */
    default Operator times(double factor) {
        double[] factors = new double[range().size()];
        Arrays.fill(factors, factor);
        return andThen(OperatorAlgebra.diagonal(range(), factors));
    }

    /** Returns the operator whose output is only the kept samples of this one's, in order, on one axis. */
    default Operator masked(boolean[] kept) {
        return andThen(OperatorAlgebra.selection(range(), kept));
    }

    /**
     * Returns the operator whose output is that of each part in turn, on one axis. The parts share a domain,
     * and keep their preconditioners. The crop and the usual parts are those of the first that has any.
     */
    static Operator stack(Operator... parts) {
        return new StackedOperator(List.of(parts));
    }
}
