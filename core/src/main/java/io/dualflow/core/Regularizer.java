package io.dualflow.core;

import java.util.Optional;

/**
 * A strongly convex function {@code R} on one space, which says what solutions are preferred. A regularizer is
 * immutable and safe to share between threads.
 */
public interface Regularizer {

    /** Returns {@code R(x)}, which is infinite where a constraint is broken. */
    double value(double[] x);

    /**
     * Writes {@code x = ∇R*(ξ)}, the minimizer of {@code R(x) − ⟨ξ, x⟩} in the inner product of the space. This is the
     * gradient of the convex conjugate of {@code R}, and has nothing to do with the method of conjugate gradients.
     *
     * @param state where an iterative method keeps its warm start
     */
    void conjugateGradient(double[] xi, double[] x, RunState state);

    /** Returns how convex {@code R} is. An overstated constant makes the steps unstable. */
    Convexity convexity();

    /**
     * Returns whether the {@link #convexity} holds everywhere. If not, it need hold only at {@code ξ = 0}, and the run
     * measures how stiff the flow has become as it goes.
     */
    default boolean isUniformlyConvex() {
        return true;
    }

    /**
     * Returns the derivative of {@code ∇R*} at a {@code ξ} that gives this {@code x}, as an operator on the space. At a
     * kink, either side's will do. Offer it everywhere or nowhere: with it, small problems take implicit steps.
     */
    default Optional<Operator> derivative(double[] x) {
        return Optional.empty();
    }

    /** Returns whether {@code ∇R*} is linear, so that its {@link #derivative} is the same everywhere. */
    default boolean isQuadratic() {
        return false;
    }

    /**
     * The promise that the Bregman distance of {@code R} is at least {@code c₀‖x′ − x‖²}. For {@code ‖x‖²/2},
     * {@code c₀} is ½.
     *
     * @param constant {@code c₀}
     * @param norm the norm that it holds in, in which errors are reported too
     */
    record Convexity(double constant, Norm norm) {
        public Convexity {
            if (!(constant > 0 && Double.isFinite(constant))) {
                throw new IllegalArgumentException("The convexity constant must be positive, not " + constant + ".");
            }
        }
    }
}
