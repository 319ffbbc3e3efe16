package io.dualflow.integrators;

import io.dualflow.core.LowRank;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.Spread;
import io.dualflow.core.Structure;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** {@code I + h M} at one {@code x}, factored. {@code M = K D K*} is taken in the basis of the low rank, and {@code D} is the derivative of {@code ∇R*}. */
final class Tangent {
    private final LowRank factors;
    private final Regularizer regularizer;
    private final int rank;
    /** {@code K*} with the domain's weights, a row for each point. */
    private final double[][] columns;

    private final DMatrixRMaj bent;
    private final DMatrixRMaj stiffness;
    private final DMatrixRMaj lower;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);

    Tangent(Structure equation) {
        factors = equation.factors().orElseThrow();
        regularizer = equation.regularizer();
        rank = factors.basis().size();
        int size = factors.domain().size();
        columns = new double[size][rank];
        for (int k = 0; k < rank; k++) {
            double[] pulled = factors.pulled().get(k);
            for (int i = 0; i < size; i++) {
                columns[i][k] = factors.domain().weight(i) * pulled[i];
            }
        }
        bent = new DMatrixRMaj(rank, size);
        stiffness = new DMatrixRMaj(rank, rank);
        lower = new DMatrixRMaj(rank, rank);
    }

    int rank() {
        return rank;
    }

    /** Returns an upper bound of {@code ‖M‖}. */
    double trace() {
        return CommonOps_DDRM.trace(stiffness);
    }

    /** Returns false if {@code h M} is so large that rounding has hidden the identity. */
    boolean moveTo(double[] x, double step) {
        Operator derivative = regularizer.derivative(x).orElseThrow();
        double[] row = new double[x.length];
        boolean changed = false;
        for (int k = 0; k < rank; k++) {
            derivative.apply(factors.pulled().get(k), row);
            changed |= !Arrays.equals(row, 0, row.length, bent.data, k * row.length, (k + 1) * row.length);
            System.arraycopy(row, 0, bent.data, k * row.length, row.length);
        }
        if (changed) {
            multiply();
        }
        CommonOps_DDRM.scale(step, stiffness, lower);
        for (int k = 0; k < rank; k++) {
            lower.add(k, k, 1);
        }
        return cholesky.decompose(lower);
    }

    /** Most points of a sparse solution lie on a bound, and are passed over. */
    private void multiply() {
        double[] row = new double[rank];
        for (int k = 0; k < rank; k++) {
            Arrays.fill(row, 0);
            for (int i = 0; i < columns.length; i++) {
                double factor = bent.data[k * columns.length + i];
                if (factor != 0) {
                    Vectors.add(factor, columns[i], row);
                }
            }
            System.arraycopy(row, 0, stiffness.data, k * rank, rank);
        }
    }

    private void solve(double[] reduced) {
        TriangularSolver_DDRM.solveL(lower.data, reduced, rank);
        TriangularSolver_DDRM.solveTranL(lower.data, reduced, rank);
    }

    /** Applies the inverse to the vector of the range that lies at an offset. Outside the basis it is the identity. */
    void solve(double[] vectors, int offset) {
        double[] own =
                Arrays.copyOfRange(vectors, offset, offset + factors.range().size());
        double[] before = new double[rank];
        Arrays.setAll(before, k -> factors.range().inner(factors.basis().get(k), own));
        double[] after = before.clone();
        solve(after);
        for (int k = 0; k < rank; k++) {
            Vectors.add(after[k] - before[k], factors.basis().get(k), own);
        }
        System.arraycopy(own, 0, vectors, offset, own.length);
    }

    /**
     * Takes {@code J = ∂λ/∂b} through a step, as {@code J⁺ = (I + h M)⁻¹ (J + h I)}, and returns the degrees of freedom
     * {@code tr(M J⁺)}. The substitutions work on whole rows, which vectorize.
     */
    double carry(double[] sensitivity, double step) {
        double[][] rows = new double[rank][];
        for (int k = 0; k < rank; k++) {
            rows[k] = Arrays.copyOfRange(sensitivity, k * rank, (k + 1) * rank);
            rows[k][k] += step;
            for (int other = 0; other < k; other++) {
                Vectors.add(-lower.data[k * rank + other], rows[other], rows[k]);
            }
            divide(rows[k], lower.data[k * rank + k]);
        }
        double freedom = 0;
        for (int k = rank - 1; k >= 0; k--) {
            for (int other = k + 1; other < rank; other++) {
                Vectors.add(-lower.data[other * rank + k], rows[other], rows[k]);
            }
            divide(rows[k], lower.data[k * rank + k]);
            // M J⁺ is I − (J⁺ − J)/h, in which nothing cancels when h M is large.
            freedom += 1 - (rows[k][k] - sensitivity[k * rank + k]) / step;
            System.arraycopy(rows[k], 0, sensitivity, k * rank, rank);
        }
        return freedom;
    }

    private static void divide(double[] row, double divisor) {
        for (int i = 0; i < row.length; i++) {
            row[i] /= divisor;
        }
    }

    /**
     * The state at {@code t} is nearly one step of that length, whose covariance is {@code σ² t (D − t D K* (I + t M)⁻¹ K D)}. That would
     * take the truth to be as smooth as the solution. It may be as narrow as one point, which multiplies its squared norm, and so
     * {@code t}, by the number of points that the solution spreads over. The mean is one more step, to that time.
     */
    static Spread spread(Structure equation, Snapshot state, int samples) {
        Tangent tangent = new Tangent(equation);
        Space points = Space.of(state.solution().length);
        double time = state.time()
                * Math.max(1, Math.pow(points.norm(state.solution(), Norm.L1) / points.norm(state.solution()), 2));
        double used = tangent.moveTo(state.solution(), state.time())
                ? tangent.carry(new double[tangent.rank * tangent.rank], state.time())
                : Double.NaN;
        double variance = tangent.moveTo(state.solution(), time)
                ? Math.pow(state.residual(), 2) / Math.max(1, samples - used)
                : Double.NaN;
        Operator derivative =
                equation.regularizer().derivative(state.solution()).orElseThrow();
        Space domain = derivative.domain();
        double[] misfit = equation.misfit(state);
        double[] left = tangent.factors.basis().stream()
                .mapToDouble(vector -> tangent.factors.range().inner(vector, misfit))
                .toArray();
        tangent.solve(left);
        double further = time - state.time();
        return coefficients -> {
            double[] gradient = new double[coefficients.length];
            Arrays.setAll(gradient, i -> coefficients[i] / domain.weight(i));
            double[] moved = new double[gradient.length];
            derivative.apply(gradient, moved);
            double[] seen = tangent.factors.pulled().stream()
                    .mapToDouble(pulled -> domain.inner(pulled, moved))
                    .toArray();
            double mean = further
                    * IntStream.range(0, seen.length)
                            .mapToDouble(k -> seen[k] * left[k])
                            .sum();
            TriangularSolver_DDRM.solveL(tangent.lower.data, seen, seen.length);
            double explained =
                    time * Arrays.stream(seen).map(value -> value * value).sum();
            return new Spread.Offset(
                    mean, Math.sqrt(variance * time * Math.max(0, domain.inner(gradient, moved) - explained)));
        };
    }
}
