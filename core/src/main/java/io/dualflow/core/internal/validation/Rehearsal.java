package io.dualflow.core.internal.validation;

import io.dualflow.core.Result;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.flow.ScoreLog;
import io.dualflow.core.internal.flow.Solver;
import io.dualflow.core.internal.state.StateTree;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One candidate's run without the held-out samples, and the score that it reached. A rule that validates ends it at the
 * best time. Any other rule ends it as it would any run.
 */
final class Rehearsal {
    /** Drop a candidate that after 3n steps still scores worse than the leader did after n. */
    private static final int SLOWER = 3;

    /** Early scores are erratic, so n must be at least 10. */
    private static final int LEAST_STEPS = 10;

    private static final Slot<Boolean> BEGUN = Slot.flag("begun");
    private static final Slot<Boolean> RULE_VALIDATES = Slot.flag("rule-validates");
    private static final Slot<Double> SCORE = Slot.real("score", Double.NaN);
    private static final Slot<Double> BEST_TIME = Slot.real("best-time", 0);
    private static final Slot<Boolean> TIME_IS_VALIDATED = Slot.flag("time-is-validated");
    private static final Slot<Long> EVALUATIONS = Slot.count("evaluations");
    private static final Slot<Double> SECONDS = Slot.real("seconds", 0);

    private final Candidate candidate;
    private final Supplier<Solver> solver;
    private final Observations data;
    private final boolean mayValidate;
    private final StateTree state;
    private @Nullable RestartingRun run;

    /**
     * Makes a rehearsal, and sets nothing up yet.
     *
     * @param mayValidate whether the rule may stop by the held-out samples. It may not if the winner's last run will
     *     have none, since a candidate should be judged by the state that it would really return.
     */
    Rehearsal(Candidate candidate, Supplier<Solver> solver, Observations data, boolean mayValidate, StateTree state) {
        this.mayValidate = mayValidate;
        this.candidate = candidate;
        this.solver = solver;
        this.data = data;
        this.state = state;
    }

    Candidate candidate() {
        return candidate;
    }

    RestartingRun run() {
        if (run == null) {
            run = new RestartingRun(solver.get(), data, state.child("run"));
        }
        return run;
    }

    /**
     * Takes one step, and returns the state reached.
     *
     * @param filtered whether the common score is taken under the preconditioner
     */
    Optional<Snapshot> step(BooleanSupplier cancelled, HeldOutScore common, boolean filtered) {
        RestartingRun own = run();
        Optional<Snapshot> now = own.step(cancelled);
        if (!state.get(BEGUN)) {
            // The rule has looked at t = 0 on all samples, which is when it asks to go without the held-out ones.
            state.set(BEGUN, true);
            state.set(RULE_VALIDATES, mayValidate && own.isHoldingOut());
            if (!ruleValidates()) {
                own.startAfreshWithoutHeldOut();
            }
        } else if (now.isPresent()) {
            double ofRule = own.answer().score();
            boolean comparable = state.get(RULE_VALIDATES)
                    && !Double.isNaN(ofRule)
                    && own.parts().solver().spec().preconditioner().isPresent() == filtered;
            new ScoreLog(state).add(new Result.Score(now.get().time(), comparable ? ofRule : common.of(now.get())));
        }
        state.set(EVALUATIONS, own.parts().evaluations());
        state.set(SECONDS, own.seconds());
        return now;
    }

    /** Returns whether the rule has ended the run, or wants to go on with all samples. */
    boolean isOver() {
        return run().answer().outcome().isPresent() || !run().isHoldingOut();
    }

    /**
     * Returns whether this candidate is still behind after as many steps as the leader took, or gains far more slowly.
     */
    boolean isOutrunBy(Rehearsal leader) {
        List<Result.Score> own = scores();
        List<Result.Score> theirs = leader.scores();
        long toTheirBest = theirs.stream()
                .filter(score -> score.time() <= leader.bestTime())
                .count();
        int fewer = Math.min(theirs.size(), own.size() / SLOWER);
        return (own.size() > toTheirBest && least(own) > least(theirs))
                || (fewer >= LEAST_STEPS && least(own) > least(theirs.subList(0, fewer)));
    }

    private static double least(List<Result.Score> scores) {
        return scores.stream().mapToDouble(Result.Score::value).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Notes the score and the time of the best state so far, and returns that state. */
    Snapshot noteBest(HeldOutScore common) {
        Snapshot best = run().best();
        state.set(SCORE, common.of(best));
        state.set(BEST_TIME, best.time());
        state.set(TIME_IS_VALIDATED, state.get(RULE_VALIDATES) && !run().isHoldingOut());
        return best;
    }

    /** Frees the arrays of the run. Its history and its estimates stay, so that a result can still be made of it. */
    void release() {
        run().startAfreshWithoutHeldOut();
        run = null;
    }

    boolean ruleValidates() {
        return state.get(RULE_VALIDATES);
    }

    List<Result.Score> scores() {
        return new ScoreLog(state).all();
    }

    /** Returns the score of the best state, or NaN if none was noted. */
    double score() {
        return state.get(SCORE);
    }

    double bestTime() {
        return state.get(BEST_TIME);
    }

    /** Returns whether the rule itself searched for the best time, and came to an end. */
    boolean isTimeValidated() {
        return state.get(TIME_IS_VALIDATED);
    }

    long evaluations() {
        return state.get(EVALUATIONS);
    }

    double seconds() {
        return state.get(SECONDS);
    }
}
