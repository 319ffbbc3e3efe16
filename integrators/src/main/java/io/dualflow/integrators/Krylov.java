package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.Operator;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Space;
import io.dualflow.core.Structure;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes the implicit steps of a linear flow {@code λ′ = Φ(0) − M λ} on one Lanczos basis {@code V} of {@code M}, which grows as far as
 * the time needs. With {@code M V = V T + β v eₖᵀ} and {@code λ = V c}, a step is a tridiagonal solve. The basis is LSQR's, so the
 * whole run costs about what LSQR does. That relation holds to rounding even when {@code V} has lost its orthogonality.
 */
final class Krylov {
    /** The basis holds at most so many numbers, which is 64 MB. */
    private static final int MOST_NUMBERS = 1 << 23;

    /** Beyond this, the tridiagonal solves would cost more than the products. */
    private static final int MOST_VECTORS = 10_000;

    /** As a share of the squared residual, a fall below this is rounding. */
    private static final double ROUNDING = 1e-24;

    private static final Slot<Long> LENGTH = Slot.count("length");

    private final Structure equation;
    private final RunState state;
    private final Space range;
    private final int most;
    private final double[] diagonal;

    /** Entry {@code k} is the norm that vector {@code k} had before it was scaled. */
    private final double[] beside;

    private final double[] coordinates;

    Krylov(Structure equation, RunState state) {
        this.equation = equation;
        this.state = state;
        range = equation.operator().range();
        most = Math.min(MOST_VECTORS, MOST_NUMBERS / range.size());
        diagonal = state.array("diagonal", most);
        beside = state.array("beside", most + 1);
        coordinates = state.array("coordinates", most + 1);
    }

    /** Writes the equation's part of the next {@code λ}, or returns false if the basis would outgrow its memory. */
    boolean advance(Integrator.Point from, double clock, double[] next, int offset) {
        if (most > 0 && state.find(LENGTH).isEmpty()) {
            keep(
                    0,
                    Arrays.stream(from.rate(), offset, offset + range.size())
                            .map(rate -> rate / equation.speed())
                            .toArray());
        }
        double step = clock * equation.speed();
        while (length() < most) {
            Optional<double[]> move = length() == 0 ? Optional.empty() : solve(step);
            if (move.isPresent()) {
                double[] sum = Arrays.copyOfRange(from.dual(), offset, offset + range.size());
                for (int k = 0; k < length(); k++) {
                    coordinates[k] += move.get()[k];
                    Vectors.add(move.get()[k], vector(k), sum);
                }
                System.arraycopy(sum, 0, next, offset, sum.length);
                return true;
            }
            extend();
        }
        return false;
    }

    private int length() {
        return state.get(LENGTH).intValue();
    }

    private double[] vector(int index) {
        return state.array("vector-" + index, range.size());
    }

    private void keep(int index, double[] vector) {
        double norm = range.norm(vector);
        beside[index] = norm;
        Arrays.setAll(vector(index), i -> norm == 0 ? 0 : vector[i] / norm);
        state.set(LENGTH, (long) index);
    }

    private void extend() {
        int last = length();
        Operator operator = equation.operator();
        double[] xi = state.scratch("xi", operator.domain().size());
        double[] x = state.scratch("x", xi.length);
        double[] image = state.scratch("image", range.size());
        operator.adjoint(vector(last), xi);
        equation.regularizer().conjugateGradient(xi, x, state.child("regularizer"));
        operator.apply(x, image);
        if (last > 0) {
            Vectors.add(-beside[last], vector(last - 1), image);
        }
        diagonal[last] = range.inner(image, vector(last));
        Vectors.add(-diagonal[last], vector(last), image);
        keep(last + 1, image);
    }

    /** Returns {@code (I/h + T)⁻¹} times the present rate, by Thomas's method; nothing if too much of the new rate lies outside the basis. */
    private Optional<double[]> solve(double step) {
        int length = length();
        double[] rate = new double[length];
        Arrays.setAll(
                rate,
                k -> (k == 0 ? beside[0] : -beside[k] * coordinates[k - 1])
                        - diagonal[k] * coordinates[k]
                        - beside[k + 1] * coordinates[k + 1]);
        double[] pivots = new double[length];
        double[] move = rate.clone();
        for (int k = 0; k < length; k++) {
            double factor = k == 0 ? 0 : beside[k] / pivots[k - 1];
            pivots[k] = 1 / step + diagonal[k] - factor * beside[k];
            move[k] -= k == 0 ? 0 : factor * move[k - 1];
        }
        double fall = 0;
        for (int k = length - 1; k >= 0; k--) {
            move[k] = (move[k] - (k == length - 1 ? 0 : beside[k + 1] * move[k + 1])) / pivots[k];
            fall += (rate[k] - move[k] / step) * (rate[k] + move[k] / step);
        }
        double outside = beside[length] * (coordinates[length - 1] + move[length - 1]);
        return outside * outside <= Math.max(Newton.TOLERANCE * fall, ROUNDING * beside[0] * beside[0])
                ? Optional.of(move)
                : Optional.empty();
    }
}
