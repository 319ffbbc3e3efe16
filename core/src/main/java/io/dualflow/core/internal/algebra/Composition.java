package io.dualflow.core.internal.algebra;

import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import java.util.Optional;

/**
 * One operator and then another. The solutions are the first's, and so are the crop and the usual parts. The first's
 * preconditioner is kept as well, since what follows it, a gain or a mask, does not cure what it cures.
 */
public final class Composition implements Operator {
    private final Operator first;
    private final Operator second;
    private final ThreadLocal<double[]> between;

    public Composition(Operator first, Operator second) {
        if (!first.range().equals(second.domain())) {
            throw new InputException("The first operator gives " + first.range() + ", but the second takes "
                    + second.domain() + ". To compose them, the shapes and the weights must agree.");
        }
        this.first = first;
        this.second = second;
        between = OperatorAlgebra.buffer(first.range());
    }

    @Override
    public Space domain() {
        return first.domain();
    }

    @Override
    public Space range() {
        return second.range();
    }

    @Override
    public void apply(double[] x, double[] y) {
        first.apply(x, between.get());
        second.apply(between.get(), y);
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        second.adjoint(y, between.get());
        first.adjoint(between.get(), x);
    }

    @Override
    public Optional<Operator> crop() {
        return first.crop();
    }

    @Override
    public Choice usualRegularizer() {
        return first.usualRegularizer();
    }

    @Override
    public Choice usualIntegrator() {
        return first.usualIntegrator();
    }

    /** If the second changes the space, its adjoint takes a residual back to where the first's preconditioner acts. */
    @Override
    public Optional<Operator> preconditioner() {
        Operator back = Operator.of(range(), first.range(), second::adjoint, second::apply);
        return first.preconditioner()
                .map(filter -> keepsTheSpace() ? filter : back.andThen(filter))
                .or(second::preconditioner);
    }

    /** The second's preconditioner suits a regularizer on the second's domain, which this run does not have. */
    @Override
    public boolean prefersPlainFlow(double[] y) {
        if (first.preconditioner().isEmpty() && second.preconditioner().isPresent()) {
            return true;
        }
        double[] seen = keepsTheSpace() ? y : new double[first.range().size()];
        if (!keepsTheSpace()) {
            second.adjoint(y, seen);
        }
        return first.prefersPlainFlow(seen);
    }

    private boolean keepsTheSpace() {
        return range().equals(first.range());
    }
}
