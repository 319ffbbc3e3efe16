package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import java.util.Optional;

/**
 * Follows {@code Θ = (t + a)‖r‖²}, and keeps the state at its lowest point after its first fall. While the residual has
 * hardly moved, Θ just rises with {@code t}, and its low start says nothing.
 */
record ThetaMinimum(double a, RunState state) {
    private static final Slot<Double> LAST_THETA = Slot.real("last", 0);

    double theta(Snapshot snapshot) {
        return (snapshot.time() + a) * snapshot.residual() * snapshot.residual();
    }

    void add(Snapshot now) {
        double theta = theta(now);
        double toBeat = bottom().map(this::theta).orElse(state.get(LAST_THETA));
        if (theta < toBeat) {
            now.keepIn(state);
        }
        state.set(LAST_THETA, theta);
    }

    Optional<Snapshot> bottom() {
        return Snapshot.keptIn(state);
    }
}
