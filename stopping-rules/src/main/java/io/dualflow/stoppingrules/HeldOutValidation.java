package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Trajectory;

/**
 * Validation on the samples that the data name. The flow first runs without them, until it has clearly passed the time
 * at which its running average predicts them best. Then it starts over on all samples, and runs to that time.
 */
record HeldOutValidation(double patience, double leastGain, double lipschitz, MisfitCheck check) {
    private static final Slot<Boolean> BEGUN = Slot.flag("begun");

    /** The score at {@code t = 0} while searching, and then the residual at {@code t = 0}. */
    private static final Slot<Double> FIRST = Slot.real("first", 0);

    private static final Slot<Double> BEST_TIME = Slot.real("best-time", Double.NaN);

    /** Returns whether this run is validated on held-out samples. That is decided once, at {@code t = 0}. */
    static boolean applies(Trajectory trajectory, RunState state) {
        return state.get(BEGUN)
                || (trajectory.now().time() == 0 && trajectory.data().hasHeldOut());
    }

    Decision observe(Trajectory trajectory, RunState state) {
        if (!state.get(BEGUN)) {
            state.set(BEGUN, true);
            if (trajectory.rehearsedTime().isEmpty()) {
                return Decision.rehearse();
            }
            state.set(BEST_TIME, trajectory.rehearsedTime().getAsDouble());
        }
        Snapshot mean = trajectory.average(state.child("average"));
        if (state.find(BEST_TIME).isEmpty()) {
            return search(mean, trajectory.heldOutMisfit(mean), state);
        }
        if (mean.time() == 0) {
            state.set(FIRST, mean.residual());
        }
        return mean.time() < state.get(BEST_TIME)
                ? Decision.proceed(Snapshot.keptIn(state).orElse(mean))
                : check.on(
                                mean,
                                trajectory.noise(),
                                state.get(FIRST),
                                "The samples that were held out were predicted best at this time.")
                        .withDetail("decidedBy", "held-out");
    }

    private Decision search(Snapshot mean, double score, RunState state) {
        if (mean.time() == 0) {
            state.set(FIRST, score);
        }
        Search search = Search.ofAverages(patience, leastGain, lipschitz, state);
        if (!search.add(mean, score) && score > MisfitCheck.CLEAN * state.get(FIRST)) {
            return Decision.proceed(search.best()).withScore(score);
        }
        state.set(BEST_TIME, search.best().time());
        return Decision.startOver(search.best()).withScore(score);
    }
}
