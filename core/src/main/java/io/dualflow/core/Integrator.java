package io.dualflow.core;

/**
 * Advances {@code λ′ = Φ(λ)} by one step. An integrator is immutable: what it carries from step to step goes in the
 * {@link RunState}.
 */
public interface Integrator {

    /**
     * Writes the next {@code λ}.
     *
     * @return the time that the step took, which is positive
     */
    double advance(VectorField field, Point from, double[] next, RunState state);

    /** Returns the order {@code p}: halving the step divides the error by {@code 2ᵖ}. 0 claims another trajectory. */
    int order();

    /** Writes {@code λ} at a time inside the last step. The default follows the chord, which suits order 1 and 2. */
    default void interpolate(Point from, Point to, double time, double[] dual, RunState state) {
        double share = (time - from.time()) / (to.time() - from.time());
        for (int i = 0; i < dual.length; i++) {
            dual[i] = from.dual()[i] + share * (to.dual()[i] - from.dual()[i]);
        }
    }

    /**
     * Returns whether the steps are known to be stable. A step that a user forced may not be; that earns a warning,
     * and only real divergence ends the run.
     */
    default boolean isStable() {
        return true;
    }

    /**
     * A point of the trajectory. Its arrays belong to the solver: read them during the call only.
     *
     * @param time {@code t}
     * @param dual {@code λ(t)}
     * @param rate {@code Φ(λ(t))}
     */
    record Point(double time, double[] dual, double[] rate) {}
}
