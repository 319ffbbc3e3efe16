package io.dualflow.operators.matrix;

import io.dualflow.core.InputException;
import io.dualflow.core.Norm;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.SparseArray;
import io.dualflow.core.kernel.Kernels;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** {@code y = M x} between weighted spaces, with the adjoint {@code Wₓ⁻¹ Mᵀ Wᵧ}. */
public final class MatrixOperator implements Operator {
    private final Entries entries;
    private final Space domain;
    private final Space range;
    private final ThreadLocal<double[]> weighted;

    private MatrixOperator(Entries entries, Space domain, Space range) {
        this.entries = entries;
        this.domain = domain;
        this.range = range;
        weighted = ThreadLocal.withInitial(() -> new double[range.size()]);
    }

    /** Returns the operator of a matrix, which it shares and never writes to. */
    public static MatrixOperator of(NumericArray matrix, Space domain, Space range) {
        int[] shape = matrix.shape();
        if (shape.length != 2 || shape[0] != range.size() || shape[1] != domain.size()) {
            throw new InputException("The matrix is " + NumericArray.describe(shape) + ", but to map a solution of "
                    + domain + " to data of " + range + " it must be " + range.size() + " x " + domain.size() + "."
                    + (shape.length == 2 && shape[1] == range.size() ? " Is it transposed?" : ""));
        }
        Entries entries = matrix instanceof SparseArray sparse
                ? new SparseEntries(sparse)
                : new DenseEntries(shape[0], shape[1], matrix.toDense().values(), Kernels.vectorized());
        return new MatrixOperator(entries, domain, range);
    }

    /** Returns the same map from a space in which each column has the norm 1. */
    Operator withUnitColumns() {
        double[] weights = Arrays.stream(entries.squaredColumnNorms(range))
                .map(square -> square > 0 ? square : 1)
                .toArray();
        return new MatrixOperator(entries, Space.weighted(domain.shape(), weights), range);
    }

    @Override
    public Space domain() {
        return domain;
    }

    @Override
    public Space range() {
        return range;
    }

    @Override
    public void apply(double[] x, double[] y) {
        entries.multiply(x, y);
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        double[] scaled = weighted.get();
        for (int i = 0; i < y.length; i++) {
            scaled[i] = range.weight(i) * y[i];
        }
        entries.multiplyTransposed(scaled, x);
        if (domain.isWeighted()) {
            for (int j = 0; j < x.length; j++) {
                x[j] /= domain.weight(j);
            }
        }
    }

    /** From L¹ the norm is attained at a single point, so it is the largest column over its weight. */
    @Override
    public OptionalDouble normBound(Norm norm) {
        if (norm != Norm.L1) {
            return OptionalDouble.empty();
        }
        double[] squares = entries.squaredColumnNorms(range);
        return IntStream.range(0, squares.length)
                .mapToDouble(j -> Math.sqrt(squares[j]) / domain.weight(j))
                .max();
    }
}
