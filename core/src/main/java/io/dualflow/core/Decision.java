package io.dualflow.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stopping rule's answer after one step. */
public final class Decision {
    private static final Decision PROCEED = new Decision(null, null, "", Findings.NONE);

    private final @Nullable Outcome outcome;
    private final @Nullable Snapshot state;
    private final String reason;
    private final Findings findings;

    private final Next next;
    private final double score;

    /** What a run that goes on does next. */
    enum Next {
        STEP,
        REHEARSE,
        START_OVER
    }

    private Decision(@Nullable Outcome outcome, @Nullable Snapshot state, String reason, Findings findings) {
        this(outcome, state, reason, findings, Next.STEP, Double.NaN);
    }

    private Decision(
            @Nullable Outcome outcome,
            @Nullable Snapshot state,
            String reason,
            Findings findings,
            Next next,
            double score) {
        this.next = next;
        this.score = score;
        this.outcome = outcome;
        this.state = state;
        this.reason = reason;
        this.findings = findings;
    }

    /** Go on. If the run is cut short, it returns its latest state. */
    public static Decision proceed() {
        return PROCEED;
    }

    /** Go on. If the run is cut short, it returns this state. */
    public static Decision proceed(Snapshot bestSoFar) {
        return new Decision(null, bestSoFar, "", Findings.NONE);
    }

    /** Start from {@code t = 0} again, without the {@linkplain Data#withHeldOut held-out samples}. The rule keeps its state. */
    public static Decision rehearse() {
        return new Decision(null, null, "", Findings.NONE, Next.REHEARSE, Double.NaN);
    }

    /** Start from {@code t = 0} again, on all samples. If the run is cut short right here, it returns this state. */
    public static Decision startOver(Snapshot bestSoFar) {
        return new Decision(null, bestSoFar, "", Findings.NONE, Next.START_OVER, Double.NaN);
    }

    /** The rule is met: return this state. The reason is a sentence for the user. */
    public static Decision stop(Snapshot state, String reason) {
        return new Decision(Outcome.STOPPED, state, reason, Findings.NONE);
    }

    /** The rule cannot be met: return this state, and tell the user the likely causes. */
    public static Decision stall(Snapshot bestSoFar, String reason) {
        return new Decision(Outcome.STALLED, bestSoFar, reason, Findings.NONE);
    }

    static Decision end(Outcome outcome, Snapshot state, String reason) {
        return new Decision(outcome, state, reason, Findings.NONE);
    }

    /** Returns this decision with a copy of its state, which further steps leave alone. */
    Decision keptIn(RunState store) {
        return new Decision(outcome, state().orElseThrow().keepIn(store), reason, findings);
    }

    /** Returns this decision with one more warning for the result. */
    public Decision withWarning(String warning) {
        return new Decision(outcome, state, reason, findings.withWarning(warning), next, score);
    }

    /** Returns this decision with one more entry, a number or a text, for the result's details. */
    public Decision withDetail(String name, Object value) {
        return new Decision(outcome, state, reason, findings.withDetail(name, value), next, score);
    }

    /** Returns this decision with how badly the present state would predict unseen samples. The report draws that. */
    public Decision withScore(double value) {
        return new Decision(outcome, state, reason, findings, next, value);
    }

    /** Returns how the run ends, or nothing if it goes on. */
    public Optional<Outcome> outcome() {
        return Optional.ofNullable(outcome);
    }

    /** Returns the state to return, or the best so far. */
    public Optional<Snapshot> state() {
        return Optional.ofNullable(state);
    }

    /** Returns why the run ends. */
    public String reason() {
        return reason;
    }

    Findings findings() {
        return findings;
    }

    Next next() {
        return next;
    }

    double score() {
        return score;
    }
}
