package io.dualflow.core;

import io.dualflow.core.internal.flow.Answer;
import java.util.Optional;

/** A stopping rule's answer after one step: go on, start over, or end with a state. */
public final class Decision {
    private static final Decision PROCEED = new Decision(Answer.PROCEED);

    private final Answer answer;

    private Decision(Answer answer) {
        this.answer = answer;
    }

    /** Go on. If the run is cut short, it returns its latest state. */
    public static Decision proceed() {
        return PROCEED;
    }

    /** Go on. If the run is cut short, it returns this state. */
    public static Decision proceed(Snapshot bestSoFar) {
        return new Decision(Answer.goOn(Answer.Next.STEP, Optional.ofNullable(bestSoFar)));
    }

    /**
     * Start from {@code t = 0} again, without the {@linkplain Data#withHeldOut held-out samples}. The rule keeps its
     * state.
     */
    public static Decision rehearse() {
        return new Decision(Answer.goOn(Answer.Next.START_OVER_WITHOUT_HELD_OUT, Optional.empty()));
    }

    /** Start from {@code t = 0} again, on all samples. If the run is cut short right here, it returns this state. */
    public static Decision startOver(Snapshot bestSoFar) {
        return new Decision(Answer.goOn(Answer.Next.START_OVER_ON_ALL, Optional.ofNullable(bestSoFar)));
    }

    /** The rule is met: return this state. The reason is a sentence for the user. */
    public static Decision stop(Snapshot state, String reason) {
        return new Decision(Answer.end(Outcome.STOPPED, state, reason));
    }

    /** The rule cannot be met: return this state, and tell the user the likely causes. */
    public static Decision stall(Snapshot bestSoFar, String reason) {
        return new Decision(Answer.end(Outcome.STALLED, bestSoFar, reason));
    }

    /** Returns this decision with one more warning for the result. */
    public Decision withWarning(String warning) {
        return new Decision(answer.with(Findings.NONE.withWarning(warning)));
    }

    /** Returns this decision with one more entry, a number or a text, for the result's details. */
    public Decision withDetail(String name, Object value) {
        return new Decision(answer.with(Findings.NONE.withDetail(name, value)));
    }

    /** Returns this decision with how badly the present state would predict unseen samples. The report draws that. */
    public Decision withScore(double value) {
        return new Decision(answer.withScore(value));
    }

    /** Returns how the run ends, or nothing if it goes on. */
    public Optional<Outcome> outcome() {
        return answer.outcome();
    }

    /** Returns the state to return, or the best so far. */
    public Optional<Snapshot> state() {
        return answer.state();
    }

    /** Returns why the run ends. */
    public String reason() {
        return answer.reason();
    }

    Answer answer() {
        return answer;
    }
}
