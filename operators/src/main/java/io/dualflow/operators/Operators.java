package io.dualflow.operators;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.operators.matrix.EjmlArrays;
import io.dualflow.operators.matrix.FredholmProvider;
import io.dualflow.operators.matrix.MatrixOperator;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrix;

/** Makes operators from EJML matrices and from Java functions. */
public final class Operators {
    private Operators() {}

    /** Returns the operator of a dense or sparse matrix, which is copied. */
    public static Operator matrix(DMatrix matrix) {
        return matrix(matrix, Space.of(matrix.getNumCols()), Space.of(matrix.getNumRows()));
    }

    /** Returns the operator {@code y = M x} between spaces that may have shapes and weights. */
    public static Operator matrix(DMatrix matrix, Space domain, Space range) {
        return MatrixOperator.of(EjmlArrays.copy(matrix), domain, range);
    }

    /**
     * Returns {@code (A x)(s) = ∫ k(s, t) x(t) dt}, by the quadrature of the domain.
     *
     * @param kernel takes {@code s} and then {@code t}; it is called from several threads
     * @param domain the points {@code t} and their weights, from {@link Space#sampled}
     * @param range the points {@code s} and their weights, from {@link Space#sampled}
     */
    public static Operator fredholm(DoubleBinaryOperator kernel, Space domain, Space range) {
        return FredholmProvider.discretize(kernel, domain, range);
    }
}
