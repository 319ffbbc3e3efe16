package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Trajectory;

/**
 * Validation on the samples that the data name. The flow first runs without them, until it has clearly passed the time at which
 * its running average predicts them best. Then it starts over on all samples, and runs to that time.
 */
record Rehearsal(double patience, double leastGain, double lipschitz, Verdict verdict) {
    private static final Slot<Boolean> BEGUN = Slot.flag("begun");
    private static final Slot<Double> LEAST = Slot.real("least", Double.POSITIVE_INFINITY);
    private static final Slot<Double> FIRST = Slot.real("first", 0);
    private static final Slot<Double> BEST_TIME = Slot.real("best-time", Double.NaN);

    /** A run that has begun some other way goes on that way. */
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
                : verdict.on(
                                mean,
                                trajectory.noise(),
                                state.get(FIRST),
                                "The samples that were held out were predicted best at this time.")
                        .withDetail("decidedBy", "held-out");
    }

    private Decision search(Snapshot mean, double score, RunState state) {
        double since = Math.max(Snapshot.keptIn(state).map(Snapshot::time).orElse(0.0), Search.START / lipschitz);
        if (mean.time() == 0) {
            state.set(FIRST, score);
        }
        if (score < state.get(LEAST) * (1 - leastGain * Math.max(0, Math.log(mean.time() / since)))) {
            state.set(LEAST, score);
            mean.keepIn(state);
        }
        Snapshot best = Snapshot.keptIn(state).orElseThrow();
        boolean unmoved =
                best.time() == 0 && score <= state.get(FIRST) && mean.time() * lipschitz < Search.PATIENCE_AT_START;
        if ((unmoved || mean.time() < patience * Math.max(since, best.time()))
                && score > Verdict.CLEAN * state.get(FIRST)) {
            return Decision.proceed(best).withScore(score);
        }
        state.set(BEST_TIME, best.time());
        return Decision.startOver(best).withScore(score);
    }
}
