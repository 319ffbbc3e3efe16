package io.dualflow.core.internal.validation;

import io.dualflow.core.Findings;
import io.dualflow.core.Operator;
import io.dualflow.core.Progress;
import io.dualflow.core.Result;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.config.Limits;
import io.dualflow.core.internal.config.SolverSpec;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.flow.Solver;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.plugin.Choice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Chooses among regularizers, and finds the time to stop. It gives each candidate a {@link Rehearsal} without the
 * held-out samples, and compares how well their best states predict those. It works a step at a time, so that its
 * caller can report, save and stop between steps. Threads may share it.
 */
public final class Validator {
    /** The name under which a saved run holds a validator's state, and that of the leader's best state within it. */
    static final String CHOICE = "choice";

    static final String BEST = "best";

    /** Data that mark nothing have one sample in eight held out, at random. */
    private static final int ONE_IN = 8;

    private static final Slot<Long> CURRENT = Slot.count("current");
    private static final Slot<Long> LEADER = Slot.count("leader");

    /** Tells a saved state of these candidates from one of others. */
    private static final Slot<Long> IDENTITY = Slot.count("identity");

    private final List<Candidate> candidates;
    private final Function<Candidate, Solver> solvers;
    private final boolean isAskedFor;
    private final boolean onExcerpt;
    private final boolean marksAreOurs;
    private final Observations data;
    private final List<Rehearsal> rehearsals = new ArrayList<>();
    private final Optional<Operator> filter;
    private final HeldOutScore score;
    private StateTree state;

    /** The leader if the choice ended now. It is present only while the work is cut short. */
    private Optional<Rehearsal> provisional = Optional.empty();

    private Validator(
            List<Candidate> candidates,
            Function<Candidate, Solver> solvers,
            Sample sample,
            boolean isAskedFor,
            StateTree empty) {
        this.isAskedFor = isAskedFor;
        this.candidates = candidates;
        this.solvers = solvers;
        onExcerpt = sample.isExcerpt();
        marksAreOurs = !sample.data().data().hasHeldOut();
        data = marksAreOurs ? sample.data().holdingOutScattered(ONE_IN) : sample.data();
        // Scores can be compared only in one norm, which is that of the first candidate's flow.
        SolverSpec first = solvers.apply(candidates.get(0)).spec();
        filter = first.preconditioner();
        score = new HeldOutScore(data, first.operator().range(), filter);
        state = empty;
        state.set(IDENTITY, identity());
        makeRehearsals();
    }

    /**
     * Begins a choice, and sets the first candidate up.
     *
     * @param isAskedFor whether the user named the candidates. If not, there is a choice only if the data mark samples
     *     to hold out, and the rule asks to go without them.
     */
    public static Optional<Validator> begin(
            List<Candidate> candidates,
            Function<Candidate, Solver> solvers,
            Sample sample,
            boolean isAskedFor,
            StateTree empty) {
        if (!isAskedFor && !sample.data().data().hasHeldOut()) {
            return Optional.empty();
        }
        if (isAskedFor) {
            // A mistake in the last candidate should not show only after the others have run.
            candidates.stream()
                    .filter(candidate -> candidate.operatorValues().isEmpty())
                    .forEach(candidate -> Objects.requireNonNull(solvers.apply(candidate)));
        }
        Validator validator = new Validator(candidates, solvers, sample, isAskedFor, empty);
        validator.step(() -> false);
        return Optional.of(validator)
                .filter(any -> isAskedFor || validator.rehearsals.get(0).ruleValidates());
    }

    private long identity() {
        return candidates.stream().map(Candidate::name).toList().hashCode();
    }

    private void makeRehearsals() {
        rehearsals.clear();
        for (Candidate candidate : candidates) {
            rehearsals.add(new Rehearsal(
                    candidate,
                    () -> solvers.apply(candidate),
                    data,
                    !marksAreOurs,
                    state.child("candidate-" + rehearsals.size())));
        }
    }

    /**
     * Goes on from a saved state, unless the choice has been made. Returns whether that state is of these candidates.
     */
    synchronized boolean resume(StateTree saved) {
        boolean isOurs = saved.find(IDENTITY).equals(Optional.of(identity()));
        if (isOurs && !isDone()) {
            state = saved;
            provisional = Optional.empty();
            makeRehearsals();
        }
        return isOurs;
    }

    synchronized void save(BiConsumer<String, double[]> entries) {
        state.visit(CHOICE + "/", entries);
    }

    public synchronized boolean isDone() {
        return state.get(CURRENT) == candidates.size();
    }

    /** Returns whether the last work on the choice ended before the choice was made. */
    public synchronized boolean isCutShort() {
        return provisional.isPresent();
    }

    private Rehearsal current() {
        return rehearsals.get(state.get(CURRENT).intValue());
    }

    /** Returns the best of the candidates that have finished. */
    private Optional<Rehearsal> finishedLeader() {
        return state.find(LEADER).map(index -> rehearsals.get(index.intValue()));
    }

    private Rehearsal leading() {
        return provisional.or(this::finishedLeader).orElse(rehearsals.get(0));
    }

    /** Takes one step of one candidate. Returns the state reached, if it has the shape of the item's own states. */
    synchronized Optional<Snapshot> step(BooleanSupplier cancelled) {
        if (isDone()) {
            return Optional.empty();
        }
        provisional = Optional.empty();
        Rehearsal current = current();
        Optional<Snapshot> now = current.step(cancelled, score, filter.isPresent());
        if (current.isOver() || isHopeless(current)) {
            finish(current);
        }
        return now.filter(
                any -> !onExcerpt && current.candidate().operatorValues().isEmpty());
    }

    private boolean isHopeless(Rehearsal current) {
        return current.candidate().mayBeDropped()
                && finishedLeader().filter(current::isOutrunBy).isPresent()
                && !beatsTheLeader(current.run().best());
    }

    private void finish(Rehearsal current) {
        Snapshot best = current.noteBest(score);
        if (beatsTheLeader(best)) {
            state.set(LEADER, state.get(CURRENT));
            state.child(BEST).clear();
            best.keepIn(state.child(BEST).front());
        }
        current.release();
        // Skip each rung whose neighbor does not have the lowest score. That neighbor need not be the leader after a
        // tie.
        Choice lowest = rehearsals.stream()
                .filter(own -> !Double.isNaN(own.score()))
                .min(Comparator.comparingDouble(Rehearsal::score))
                .orElse(current)
                .candidate()
                .choice();
        do {
            state.set(CURRENT, state.get(CURRENT) + 1);
        } while (!isDone() && !current().candidate().after().orElse(lowest).equals(lowest));
        if (isDone() && onExcerpt) {
            state.child(BEST).clear();
        }
    }

    private boolean beatsTheLeader(Snapshot best) {
        return Snapshot.keptIn(state.child(BEST).front())
                .map(leader -> score.prefers(best, leader, current().candidate().margin()))
                .orElse(true);
    }

    /** Ends the work for now. The candidate under way competes with the score that it has reached. */
    synchronized void cutShort() {
        if (!isDone()) {
            boolean competes =
                    !current().scores().isEmpty() && beatsTheLeader(current().noteBest(score));
            provisional = Optional.of(competes ? current() : finishedLeader().orElse(current()));
        }
    }

    /**
     * Works until the choice is made, the budget is spent or the thread is interrupted. It holds the lock only for each
     * step, so that a run on another thread can still be cancelled.
     */
    public void complete(Limits limits, int itemsServed) {
        BooleanSupplier interrupted = Thread.currentThread()::isInterrupted;
        while (!isDone()
                && !interrupted.getAsBoolean()
                && spent(limits, itemsServed).isEmpty()) {
            step(interrupted);
        }
        cutShort();
    }

    /**
     * Returns why the budget allows no more choosing, if it does not. It always allows one step, so that there is a
     * state to return. On an excerpt, half of a lone item's budget is left for solving the item.
     */
    synchronized Optional<String> spent(Limits limits, int itemsServed) {
        if (isDone() || (finishedLeader().isEmpty() && current().scores().size() < 2)) {
            return Optional.empty();
        }
        boolean halved = onExcerpt && itemsServed == 1;
        double budgets = halved ? 0.5 : itemsServed;
        return limits.spent((double) chargedEvaluations() / budgets, seconds() / budgets)
                .map(reason ->
                        halved ? reason + " Choosing on a part of the data may take only half of that." : reason);
    }

    /** Returns the evaluations that count against the budget. A modality's own choice is limited only in seconds. */
    synchronized long chargedEvaluations() {
        return isAskedFor ? evaluations() : 0;
    }

    /** Returns the winner, or the leader so far. */
    public synchronized Candidate leader() {
        return leading().candidate();
    }

    /** Returns the leader's run, from which its settings and a result can be had. */
    synchronized RestartingRun leadersRun() {
        return leading().run();
    }

    /** Returns the leader's regularizer, with the values that were derived on the sample. */
    public synchronized Choice leadersRegularizer() {
        return Objects.requireNonNull(leadersRun().parts().settings().get("regularizer"));
    }

    /** Returns the leader's best state, if there is one and it is a state of the item itself. */
    synchronized Optional<Snapshot> best() {
        if (onExcerpt) {
            return Optional.empty();
        }
        return leading().equals(finishedLeader().orElse(null))
                ? Snapshot.keptIn(state.child(BEST).front())
                : Optional.of(leading().run().best());
    }

    /**
     * Returns the time for the leader's run on all samples. There is none if its rule does not validate, or if the
     * samples were held out only to compare candidates: the rule then stops that run as it would any other.
     */
    public synchronized Optional<Double> time() {
        return Optional.of(leading().bestTime())
                .filter(any -> !marksAreOurs && (leading().isTimeValidated() || isCutShort()));
    }

    public synchronized List<Result.Score> leadersScores() {
        return leading().scores();
    }

    /** Returns the scores of each candidate that was tried, by its name; none if there was only one. */
    public synchronized Map<String, List<Result.Score>> scores() {
        Map<String, List<Result.Score>> all = new LinkedHashMap<>();
        tried().forEach(rehearsal -> all.put(rehearsal.candidate().name(), rehearsal.scores()));
        return Collections.unmodifiableMap(all);
    }

    private Stream<Rehearsal> tried() {
        return rehearsals.stream().filter(rehearsal -> rehearsals.size() > 1 && !Double.isNaN(rehearsal.score()));
    }

    /** Returns the score of each candidate and the name of the leader, and a warning if the choice was not finished. */
    public synchronized Findings findings() {
        if (candidates.size() == 1) {
            return Findings.NONE;
        }
        List<Map<String, Object>> table = tried().<Map<String, Object>>map(rehearsal -> new TreeMap<>(
                        Map.of("regularizer", rehearsal.candidate().name(), "score", rehearsal.score())))
                .toList();
        Findings findings = Findings.NONE.withDetail("candidates", table).withDetail("chosen", leader().name());
        if (tried().anyMatch(other -> other.score() < leading().score())) {
            findings = findings.withDetail(
                    "tie", "The lowest score did not win, since a candidate needs a margin that allows for chance.");
        }
        return isDone()
                ? findings
                : findings.withWarning(
                        "The choice of the regularizer was cut short at candidate " + (state.get(CURRENT) + 1) + " of "
                                + candidates.size() + ". The best so far, " + leader().name() + ", is used.");
    }

    /** Says what is being done, and what share of the candidates is finished. */
    synchronized Progress progress() {
        int index = (int) Math.min(state.get(CURRENT), candidates.size() - 1L);
        String stage = candidates.size() == 1
                ? "finding the time to stop"
                : "trying " + candidates.get(index).name();
        return new Progress(stage, (double) state.get(CURRENT) / candidates.size(), evaluations());
    }

    boolean isOnExcerpt() {
        return onExcerpt;
    }

    int count() {
        return candidates.size();
    }

    synchronized long evaluations() {
        return rehearsals.stream().mapToLong(Rehearsal::evaluations).sum();
    }

    synchronized double seconds() {
        return rehearsals.stream().mapToDouble(Rehearsal::seconds).sum();
    }
}
