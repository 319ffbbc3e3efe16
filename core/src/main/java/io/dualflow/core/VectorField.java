package io.dualflow.core;

import java.util.List;

/** The right-hand side of {@code λ′ = Φ(λ)}. It is minus the gradient of a convex function, so its norm only falls. */
public interface VectorField {

    /** Returns the space of {@code λ}. */
    Space space();

    /** Writes {@code rate = Φ(dual)}. Asking again for the last point is free. */
    void evaluate(double[] dual, double[] rate);

    /** Returns the equations whose {@code λ} lie one after another in this space; none if their derivative is not known. */
    default List<Structure> structure() {
        return List.of();
    }
}
