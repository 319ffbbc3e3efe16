package io.dualflow.core.internal.flow;

import io.dualflow.core.Decision;
import io.dualflow.core.Findings;
import io.dualflow.core.Outcome;
import io.dualflow.core.RunState;
import io.dualflow.core.Snapshot;
import java.util.Optional;

/**
 * What stands behind a {@link Decision}: a rule's answer after one step, or the solver's own reason to end a run.
 *
 * @param outcome how the run ends; empty if it goes on
 * @param state the state to return, or the best so far
 * @param score how badly the present state would predict unseen samples; NaN if the rule does not say
 */
public record Answer(
        Optional<Outcome> outcome,
        Optional<Snapshot> state,
        String reason,
        Findings findings,
        Next next,
        double score) {
    public static final Answer PROCEED = goOn(Next.STEP, Optional.empty());

    /** What a run that goes on does next. */
    public enum Next {
        STEP,
        START_OVER_WITHOUT_HELD_OUT,
        START_OVER_ON_ALL
    }

    public static Answer goOn(Next next, Optional<Snapshot> bestSoFar) {
        return new Answer(Optional.empty(), bestSoFar, "", Findings.NONE, next, Double.NaN);
    }

    public static Answer end(Outcome outcome, Snapshot state, String reason) {
        return new Answer(Optional.of(outcome), Optional.of(state), reason, Findings.NONE, Next.STEP, Double.NaN);
    }

    public boolean startsOver() {
        return next != Next.STEP;
    }

    /** Ranks the answers of rules that go on: a restart comes first, then a state with a score, then any state. */
    public int urgency() {
        return startsOver() ? 3 : state.isEmpty() ? 0 : Double.isNaN(score) ? 1 : 2;
    }

    public Answer with(Findings more) {
        return new Answer(outcome, state, reason, findings.and(more), next, score);
    }

    public Answer withScore(double value) {
        return new Answer(outcome, state, reason, findings, next, value);
    }

    /** Returns this answer with a copy of its state, which further steps leave alone. */
    public Answer keptIn(RunState store) {
        return new Answer(outcome, state.map(snapshot -> snapshot.keepIn(store)), reason, findings, next, score);
    }
}
