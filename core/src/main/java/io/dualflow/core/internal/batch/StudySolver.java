package io.dualflow.core.internal.batch;

import io.dualflow.core.Bounds;
import io.dualflow.core.Data;
import io.dualflow.core.Findings;
import io.dualflow.core.Operator;
import io.dualflow.core.Result;
import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.config.Candidates;
import io.dualflow.core.internal.config.Defaults;
import io.dualflow.core.internal.config.Limits;
import io.dualflow.core.internal.config.MemoryEstimate;
import io.dualflow.core.internal.config.SettingsTable;
import io.dualflow.core.internal.config.SettingsTables;
import io.dualflow.core.internal.config.SolverSpec;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.flow.NormCache;
import io.dualflow.core.internal.flow.RunParts;
import io.dualflow.core.internal.flow.Solver;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.internal.validation.CandidateSolvers;
import io.dualflow.core.internal.validation.Plan;
import io.dualflow.core.internal.validation.Sample;
import io.dualflow.core.internal.validation.Solve;
import io.dualflow.core.internal.validation.Validator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts the solves of a study's items. The reference item settles the regularizer and the flow for all. If that takes
 * a choice, the choice is made within the reference item's solve, or else as soon as anything needs the winner.
 */
public final class StudySolver {
    private static final Logger LOG = LoggerFactory.getLogger(StudySolver.class);

    /** The tables whose keys are known only once their plugin is. */
    private static final Set<String> OF_PLUGINS = Set.of("operator", "regularizer", "integrator", "stop");

    private final SettingsTables tables;
    private final ItemSource items;
    private final Function<Data, Observations> observations;
    private final Solver.Fronts fronts;
    private final StateTree empty;
    private final int count;
    private final int reference;
    private final Limits limits;
    private final List<Candidate> candidates;
    private final Operator firstOperator;
    private final double bytesForOneRun;
    private final Data referenceData;
    private final Sample sample;
    private final CandidateSolvers solvers;
    private final Optional<Validator> validator;

    private volatile @Nullable SharedSettings settled;

    /** Stands in while the choice is cut short. */
    private @Nullable SharedSettings provisional;

    /** The tiles of one measured item come in a row, and share the time that was found on its excerpt. */
    private volatile Map<Integer, Validator> lastTimed = Map.of();

    /**
     * Checks the settings, and sets the reference item up.
     *
     * @param completed checks the reference item's data against an operator, and adds any truth
     * @param empty a state to work in
     */
    public StudySolver(
            SettingsTables tables,
            ItemSource items,
            BiFunction<Data, Operator, Data> completed,
            Function<Data, Observations> observations,
            Solver.Fronts fronts,
            StateTree empty) {
        this.tables = tables;
        this.items = items;
        this.observations = observations;
        this.fronts = fronts;
        this.empty = empty;
        count = items.names().size();
        reference = items.reference();
        Data reduced = items.data(reference);
        items.operatorValues(reference).forEach(tables.operator()::impose);
        limits = Limits.of(tables.flow());
        candidates =
                Optional.of(Candidates.of(tables)).filter(all -> !all.isEmpty()).orElse(List.of(Candidate.AS_SET));
        SettingsTables forTheOperator = changesTheOperator() ? tables.copy() : tables;
        if (changesTheOperator()) {
            forTheOperator.choose(candidates.get(0));
        }
        firstOperator = forTheOperator.makeOperator(Optional.of(reduced.shape()));
        bytesForOneRun = MemoryEstimate.ofOneRun(
                tables, firstOperator.domain().size(), firstOperator.range().size());
        referenceData = completed.apply(reduced, firstOperator);
        tables.all().forEach((name, table) -> {
            if (!OF_PLUGINS.contains(name)) {
                table.requireUsed();
            }
        });
        // A stored problem already has the regularizer's values. Only its stopping time is still found on an excerpt,
        // by timer().
        sample = (tables.isComplete() ? Optional.<Sample>empty() : excerpt(reference, reduced))
                .orElseGet(() -> Sample.whole(observations.apply(referenceData)));
        solvers = new CandidateSolvers(tables, Defaults.Own.NONE, limits, fronts, sample, new NormCache());
        boolean several = candidates.size() > 1;
        validator = several || sample.isExcerpt()
                ? Validator.begin(
                        candidates, solvers::of, sample, several && Candidates.areAskedFor(tables), empty.newRoot())
                : Optional.empty();
        if (validator.isEmpty()) {
            settled = settleForGood(candidates.get(0));
        }
    }

    private boolean changesTheOperator() {
        return candidates.stream()
                .anyMatch(candidate -> !candidate.operatorValues().isEmpty());
    }

    private Optional<Sample> excerpt(int item, Data data) {
        return items.excerpt(item, data)
                .map(part -> new Sample(observations.apply(part.data()), part.operatorValues(), true));
    }

    /**
     * Returns what the items share, and first makes the choice if it is open. While that is cut short, its leader
     * stands in.
     *
     * @param goesOn whether to take up a choice that was cut short
     */
    private SharedSettings shared(boolean goesOn) {
        validator.filter(choice -> goesOn || !choice.isCutShort()).ifPresent(choice -> choice.complete(limits, count));
        return ofTheLeader();
    }

    private synchronized SharedSettings ofTheLeader() {
        SharedSettings known = settled;
        if (known != null) {
            return known;
        }
        Validator choice = validator.orElseThrow();
        if (!choice.isDone()) {
            Candidate leader = choice.leader();
            if (provisional == null || !provisional.candidate().equals(leader)) {
                provisional = settle(tables.copy(), leader);
            }
            return provisional;
        }
        known = settleForGood(choice.leader());
        settled = known;
        provisional = null;
        solvers.release();
        return known;
    }

    private SharedSettings settleForGood(Candidate winner) {
        SharedSettings shared = settle(tables, winner);
        tables.all().values().forEach(SettingsTable::requireUsed);
        if (LOG.isDebugEnabled()) {
            tables.all().values().forEach(table -> table.reasons().forEach(LOG::debug));
        }
        return shared;
    }

    /** Fills these tables in for one candidate. */
    private SharedSettings settle(SettingsTables target, Candidate candidate) {
        long start = System.nanoTime();
        target.choose(candidate);
        Operator operator = target.makeOperator(Optional.of(referenceData.shape()));
        Observations data = observations.apply(referenceData);
        SolverSpec spec =
                Defaults.of(operator, target, Defaults.Own.NONE, limits).settle(target, data);
        Solver solver = new Solver(spec, fronts, new NormCache(), new NormCache());
        if (validator.isPresent()) {
            // The stopping time depends on values such as β, so keep those that the winner's rehearsal derived.
            Solver known = sample.isExcerpt() ? solver : solvers.of(candidate);
            solver = known.with(
                    validator.get().time().isPresent()
                            ? spec.with(validator.get().leadersRegularizer())
                            : spec);
        }
        RunParts parts = new RunParts(solver, data, empty.newRoot());
        note(parts, target);
        Solver forOthers =
                solver.with(spec.with(Objects.requireNonNull(parts.settings().get("regularizer"))));
        return new SharedSettings(
                candidate,
                solver,
                new SolverCache(target, items.operatorValues(reference), forOthers),
                target.regularizer().unheeded(Bounds.LOWER),
                System.nanoTime() - start);
    }

    /** In a batch the step and the noise level are each item's own, so only the regularizer is settled for all. */
    private void note(RunParts parts, SettingsTables target) {
        parts.settings().forEach((table, choice) -> {
            if (count == 1 || table.equals("regularizer")) {
                target.table(table).note(choice.values(), SettingsTable.Origin.DERIVED);
            }
        });
        if (count == 1 && parts.data().level() == null) {
            target.data().note(Map.of("noise", parts.noise()), SettingsTable.Origin.DERIVED);
        }
    }

    /** Starts one item's solve, or carries on from a saved state. */
    @SuppressWarnings("ReferenceEquality")
    public Solve start(int item, Data data, StateTree saved, Plan.Summary ofModality) {
        Plan.Summary summary = (solution, spread) -> ofModality
                .of(solution, spread)
                .and(validator.map(Validator::findings).orElse(Findings.NONE))
                .and(shared(false).findings(solution));
        if (data == referenceData && validator.isPresent()) {
            Solve solve = new Solve(
                    new Plan(
                            observations.apply(data),
                            limits,
                            validator,
                            () -> shared(false).ofReference(),
                            count,
                            true,
                            summary),
                    saved);
            solve.onStep(new RemainingTime(() -> isChoosing() ? Optional.empty() : Optional.of(workAhead()), count));
            return solve;
        }
        SharedSettings shared = shared(true);
        Solver solver = data == referenceData
                ? shared.ofReference()
                : shared.ofOthers().with(items.operatorValues(item), data.shape());
        Optional<Validator> timer = Solve.isPastTheChoice(saved) ? Optional.empty() : timer(item, data, shared);
        // One tile of each measured item bears the cost of its excerpt.
        boolean counts = item % items.tiles() == reference % items.tiles();
        int served = item == reference ? count : items.tiles();
        return new Solve(
                new Plan(observations.apply(data), limits, timer, () -> solver, served, counts, summary), saved);
    }

    private RemainingTime.Work workAhead() {
        Validator choice = validator.orElseThrow();
        double time = choice.time().orElse(0.0);
        return new RemainingTime.Work(
                choice.leadersScores().stream()
                        .filter(score -> score.time() < time)
                        .count(),
                shared(false).setupNanos());
    }

    /** Returns the validator that finds an item's time on its excerpt, if it has one. */
    private Optional<Validator> timer(int item, Data data, SharedSettings shared) {
        int measured = item / items.tiles();
        if (sample.isExcerpt() && validator.isPresent() && measured == reference / items.tiles()) {
            return validator.filter(Validator::isDone);
        }
        // An unfinished validator is not shared, since another thread may be saving its arrays.
        Optional<Validator> finished =
                Optional.ofNullable(lastTimed.get(measured)).filter(Validator::isDone);
        if (finished.isPresent()) {
            return finished;
        }
        Optional<Validator> timer = excerpt(item, data).flatMap(part -> {
            Solver solver = shared.ofOthers()
                    .with(part.operatorValues(), part.data().data().shape());
            return Validator.begin(List.of(Candidate.AS_SET), any -> solver, part, false, empty.newRoot());
        });
        lastTimed = timer.filter(any -> items.tiles() > 1)
                .map(own -> Map.of(measured, own))
                .orElse(Map.of());
        return timer;
    }

    public boolean isChoosing() {
        return settled == null;
    }

    /** Makes the choice if it is open, so that the tables are filled in. */
    public void settle() {
        shared(false);
    }

    public Data referenceData() {
        return referenceData;
    }

    /** Returns the first candidate's operator. All candidates' have the same range, and show the same solution. */
    public Operator firstOperator() {
        return firstOperator;
    }

    public Operator operator() {
        return changesTheOperator() ? shared(false).ofReference().spec().operator() : firstOperator;
    }

    public Map<String, List<Result.Score>> scores() {
        settle();
        return validator.map(Validator::scores).orElse(Map.of());
    }

    /** Returns the heap that one item's run needs. */
    public double bytesForOneRun() {
        return bytesForOneRun;
    }
}
