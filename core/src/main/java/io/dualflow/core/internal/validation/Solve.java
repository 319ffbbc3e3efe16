package io.dualflow.core.internal.validation;

import io.dualflow.core.Outcome;
import io.dualflow.core.Progress;
import io.dualflow.core.Run;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.internal.flow.Answer;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.plugin.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What stands behind a {@link Run}: first the steps of any {@link Validator}, and then those of the run on all samples.
 * Between steps it tells the listeners, and looks at the budget and at whether it was cancelled.
 */
public final class Solve {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);
    private static final String INTERRUPTED = "The run was interrupted before its rule was met.";

    /** The evaluations of the validator. Checkpoints store them under this name. */
    private static final Slot<Long> CHOICE_EVALUATIONS = Slot.count("rivals");

    /** Those of them that count against the budget. */
    private static final Slot<Long> CHARGED_EVALUATIONS = Slot.count("charged-evaluations");

    private static final Slot<Double> CHOICE_SECONDS = Slot.real("choice-seconds", 0);

    private final Plan plan;
    private final StateTree state;
    private final List<Consumer<Snapshot>> stepListeners = new ArrayList<>();
    private final List<Consumer<Progress>> progressListeners = new ArrayList<>();
    private volatile boolean cancelled;

    /** The run on all samples, once it has begun. */
    private @Nullable RestartingRun run;

    /** How the solve ended, and the run whose state it returns. That is a candidate's if it ended while choosing. */
    private @Nullable Ending ending;

    private double share;

    private record Ending(Answer answer, RestartingRun run, long evaluations, double seconds) {}

    /** Starts a solve, or carries on from the state that {@link #save} gave. */
    public Solve(Plan plan, StateTree saved) {
        this.plan = plan;
        state = saved;
        StateTree choice = state.detach(Validator.CHOICE);

        boolean ofTheseCandidates =
                plan.validator().map(validator -> validator.resume(choice)).orElse(true);
        if (plan.validator().isEmpty()) {
            // A resumed folder names its winner, and so has no validator. The winner's best state is still the one to
            // fall back on.
            Snapshot.keptIn(choice.child(Validator.BEST).front())
                    .ifPresent(best -> best.keepIn(
                            state.child(Validator.CHOICE).child(Validator.BEST).front()));
        }
        if (isPastTheChoice(state)) {
            run = ofTheseCandidates ? new RestartingRun(plan.solver().get(), plan.data(), state) : null;
            if (run == null || !run.loop().fitsItsState()) {
                LOG.info(
                        "The saved state was made with other candidates, another preconditioner or other data, so this item starts again.");
                run = null;
                state.clear();
            }
        }
        if (choosing().isEmpty()) {
            run().loop();
        }
    }

    /** Returns whether a saved state is that of a run on all samples, which has looked at {@code t = 0} at least. */
    public static boolean isPastTheChoice(StateTree saved) {
        return saved.find(RestartingRun.SOLVE_SECONDS).isPresent();
    }

    private Optional<Validator> choosing() {
        return plan.validator().filter(validator -> run == null && !validator.isDone());
    }

    private RestartingRun run() {
        if (run == null) {
            run = begin(state);
        }
        return run;
    }

    /** Starts the run on all samples, with what the validator has found. */
    private RestartingRun begin(StateTree where) {
        RestartingRun begun = new RestartingRun(plan.solver().get(), plan.data(), where);
        plan.validator().ifPresent(validator -> {
            where.set(CHOICE_EVALUATIONS, plan.countsTheChoice() ? validator.evaluations() : 0);
            where.set(CHARGED_EVALUATIONS, validator.chargedEvaluations());
            where.set(CHOICE_SECONDS, plan.countsTheChoice() ? validator.seconds() : 0);
            validator
                    .time()
                    .filter(any -> where.find(RestartingRun.VALIDATED_TIME).isEmpty())
                    .ifPresent(time -> {
                        where.set(RestartingRun.VALIDATED_TIME, time);
                        validator
                                .leadersScores()
                                .forEach(begun.parts().recorder().scores()::add);
                    });
        });
        return begun;
    }

    public void onStep(Consumer<Snapshot> listener) {
        stepListeners.add(listener);
    }

    public void onProgress(Consumer<Progress> listener) {
        progressListeners.add(listener);
    }

    public void cancel() {
        cancelled = true;
    }

    private boolean isCancelled() {
        return cancelled || Thread.currentThread().isInterrupted();
    }

    /** Takes one step, and returns whether the solve goes on. */
    public boolean step() {
        if (ending == null) {
            choosing().ifPresentOrElse(this::choose, this::advance);
        }
        return ending == null;
    }

    private void choose(Validator validator) {
        Progress before = validator.progress();
        validator.step(this::isCancelled).ifPresent(this::show);
        report(before.stage(), before.share() * shareOfTheChoice());
        endIfCutShort(validator);
    }

    private void endIfCutShort(Validator validator) {
        if (ending == null && choosing().isPresent()) {
            Optional<String> reason =
                    isCancelled() ? Optional.of(INTERRUPTED) : validator.spent(plan.limits(), plan.itemsServed());
            reason.ifPresent(why -> ending = endWhileChoosing(validator, why));
        }
    }

    private Ending endWhileChoosing(Validator validator, String reason) {
        Outcome outcome = isCancelled() ? Outcome.INTERRUPTED : Outcome.BUDGET_EXHAUSTED;
        // Another thread may take the choice up again at any time.
        synchronized (validator) {
            validator.cutShort();
            Optional<Snapshot> best =
                    validator.best().map(live -> live.keepIn(state.newRoot().front()));
            if (best.isPresent()) {
                return new Ending(
                        Answer.end(outcome, best.get(), reason),
                        validator.leadersRun(),
                        validator.evaluations(),
                        validator.seconds());
            }
        }
        // The solution of an excerpt is no solution of the item, so the leader now solves the item, as far as the
        // budget goes.
        // This run is not saved, since a resumed choice may have another winner.
        StateTree unsaved = state.newRoot();
        RestartingRun stopgap = begin(unsaved);
        do {
            stopgap.step(() -> false);
        } while (stopgap.answer().outcome().isEmpty()
                && (stopgap.latest().time() == 0
                        || !(isCancelled() || spent(stopgap, unsaved).isPresent())));
        return new Ending(
                Answer.end(outcome, stopgap.best(), reason),
                stopgap,
                validator.evaluations() + stopgap.parts().evaluations(),
                validator.seconds() + stopgap.seconds());
    }

    private void advance() {
        RestartingRun own = run();
        own.step(this::isCancelled).ifPresent(this::show);
        Answer answer = own.answer();
        if (answer.outcome().isEmpty()) {
            if (!progressListeners.isEmpty()) {
                report(
                        own.isHoldingOut() ? "finding the time to stop" : "solving",
                        shareOfTheChoice() + (1 - shareOfTheChoice()) * shareOfTheRun(own));
            }
            answer = cutShort(own).orElse(answer);
        }
        if (answer.outcome().isPresent()) {
            ending = new Ending(
                    answer,
                    own,
                    state.get(CHOICE_EVALUATIONS) + own.parts().evaluations(),
                    state.get(CHOICE_SECONDS) + own.seconds());
        }
    }

    /** Returns how the run ends if it was cancelled or its budget is spent. A budget always allows one step. */
    private Optional<Answer> cutShort(RestartingRun own) {
        Optional<String> spent = spent(own, state);
        if (!isCancelled() && spent.isEmpty()) {
            return Optional.empty();
        }
        // Until the run reaches the time that was found for it, the winner's best state is the better one.
        Optional<Snapshot> validated = plan.validator()
                .map(Validator::best)
                .orElseGet(() -> Snapshot.keptIn(
                        state.child(Validator.CHOICE).child(Validator.BEST).front()));
        Snapshot best =
                validated.filter(known -> known.time() > own.best().time()).orElseGet(own::best);
        if (isCancelled()) {
            return Optional.of(Answer.end(Outcome.INTERRUPTED, best, INTERRUPTED));
        }
        return spent.filter(any -> best.time() > 0 || own.latest().time() > 0)
                .map(reason -> Answer.end(Outcome.BUDGET_EXHAUSTED, best, reason));
    }

    /** A lone item pays for its choice out of its own budget. */
    private Optional<String> spent(RestartingRun own, StateTree where) {
        boolean pays = plan.itemsServed() == 1;
        return plan.limits()
                .spent(
                        own.parts().evaluations() + (pays ? (double) where.get(CHARGED_EVALUATIONS) : 0),
                        own.seconds() + (pays ? where.get(CHOICE_SECONDS) : 0));
    }

    private void show(Snapshot now) {
        stepListeners.forEach(listener -> listener.accept(now));
    }

    private void report(String stage, double done) {
        share = done > share ? Math.min(1, done) : share;
        Progress progress = new Progress(stage, share, evaluations());
        progressListeners.forEach(listener -> listener.accept(progress));
    }

    /** Each candidate is taken to cost as much as the run on all samples. */
    private double shareOfTheChoice() {
        return plan.validator()
                .map(validator -> validator.count() / (validator.count() + 1.0))
                .orElse(0.0);
    }

    /**
     * Estimates the share of the steps that is done. Their number grows as the root of the stopping time. If that time
     * is not known, the estimate is how far the residual has fallen towards the noise level, on a logarithmic scale.
     */
    private double shareOfTheRun(RestartingRun own) {
        Snapshot now = own.latest();
        double first = own.parts().recorder().firstResidual();
        return state.find(RestartingRun.VALIDATED_TIME)
                .map(time -> Math.sqrt(now.time() / time))
                .orElse(Math.log(first / now.residual())
                        / Math.log(first / own.parts().noise()));
    }

    public RunResult finish() {
        while (ending == null) {
            step();
        }
        return ending.run().result(ending.answer(), evaluations(), ending.seconds(), plan.summary());
    }

    /** Takes one step past the end, and returns the time reached. A solve that ended while choosing takes none. */
    public double lookAhead() {
        if (ending == null) {
            throw new IllegalStateException("The run has not ended yet. Use step().");
        }
        if (run == null) {
            return ending.answer().state().orElseThrow().time();
        }
        Answer kept = ending.answer().keptIn(state.child("end").front());
        run.loop().lookAhead();
        ending = new Ending(
                kept, run, state.get(CHOICE_EVALUATIONS) + run.parts().evaluations(), ending.seconds());
        show(run.loop().now());
        return run.loop().now().time();
    }

    public long evaluations() {
        if (ending != null) {
            return ending.evaluations();
        }
        return run == null
                ? plan.validator().map(Validator::evaluations).orElse(0L)
                : state.get(CHOICE_EVALUATIONS) + run.parts().evaluations();
    }

    public double noise() {
        return choosing()
                .filter(validator -> !validator.isOnExcerpt())
                .map(Validator::leadersRun)
                .orElseGet(this::chosenRun)
                .parts()
                .noise();
    }

    public Map<String, Choice> settings() {
        return chosenRun().parts().settings();
    }

    /** Returns the run whose state the result will hold. Any choice is finished first, unseen by the listeners. */
    private RestartingRun chosenRun() {
        while (ending == null && choosing().isPresent()) {
            Validator validator = choosing().get();
            validator.step(this::isCancelled);
            endIfCutShort(validator);
        }
        return ending == null ? run() : ending.run();
    }

    public void save(BiConsumer<String, double[]> entries) {
        state.visit("", entries);
        plan.validator().ifPresent(validator -> validator.save(entries));
    }
}
