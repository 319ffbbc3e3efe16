package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Chooses among the regularizers that a modality names: each is rehearsed without the held-out samples, and the one that
 * predicts them best wins.
 *
 * @param winner empty if there was nothing to choose
 * @param best the winner's rehearsal, if it had one
 * @param evaluations what all rehearsals took
 * @param interrupted the run with the best state so far, if the thread was interrupted
 * @param scores of each candidate that was tried, by its name
 */
record Contest(
        Optional<Choice> winner,
        Optional<Entry> best,
        long evaluations,
        Map<String, List<Result.Score>> scores,
        Optional<Run> interrupted,
        Findings findings) {

    /** A rival that needs so many times the leader's steps for the same score is dropped, once the leader's first steps are past. */
    private static final int SLOWER = 3;

    private static final int SETTLED = 10;

    /**
     * One candidate's rehearsal.
     *
     * @param run paused where it would start over on all samples
     * @param time what it chose
     */
    record Entry(Choice choice, Stage stage, Run run, double time) {
        double score() {
            return least(run.scores());
        }

        /** Returns whether a rival is still behind after as many steps as this one took to its best, or goes at a fraction of its pace. */
        boolean outruns(Run rival) {
            List<Result.Score> ours = run.scores();
            List<Result.Score> theirs = rival.scores();
            int fewer = Math.min(ours.size(), theirs.size() / SLOWER);
            return (theirs.size()
                                    > ours.stream()
                                            .filter(each -> each.time() <= time)
                                            .count()
                            && least(theirs) > score())
                    || (fewer >= SETTLED && least(theirs) > least(ours.subList(0, fewer)));
        }
    }

    /** Candidates with one operator share it, and the figures that it gives on these data. */
    record Stage(Operator operator, Groundwork ofTheOperator, Groundwork ofTheData) {}

    static Contest hold(Settings settings, Limits limits, Excerpt sample) {
        List<Choice> candidates = settings.candidates();
        Contest contest = new Contest(
                candidates.stream().findFirst(), Optional.empty(), 0, Map.of(), Optional.empty(), Findings.NONE);
        if (candidates.size() < 2 || !sample.data().hasHeldOut()) {
            return contest;
        }
        long start = System.nanoTime();
        Map<List<Map.Entry<String, Object>>, Stage> stages = new HashMap<>();
        boolean inTurn = settings.regularizer().isInTurn();
        Set<String> beaten = new HashSet<>();
        for (Choice candidate : candidates) {
            if (beaten.contains(candidate.name())) {
                continue;
            }
            Settings trial = settings.copy();
            trial.suggest(candidate);
            Stage stage = stages.computeIfAbsent(
                    candidate.values().entrySet().stream()
                            .filter(entry -> entry.getKey().startsWith("operator."))
                            .toList(),
                    key -> new Stage(
                            trial.makeOperator(
                                    sample.operatorValues(), sample.data().shape()),
                            new Groundwork(),
                            new Groundwork()));
            Run run = Defaults.of(
                            stage.operator(),
                            trial,
                            Defaults.Own.NONE,
                            limits.forRehearsal((System.nanoTime() - start) / 1e9))
                    .settle(trial, sample.data())
                    .start(stage.ofTheOperator(), stage.ofTheData(), sample.data(), Map.of());
            Optional<Entry> leader = contest.best().filter(any -> inTurn);
            OptionalDouble time = run.rehearse(
                    () -> leader.filter(entry -> entry.outruns(run)).isPresent());
            if (time.isEmpty()) {
                return contest.cutShort(candidate, run, candidates.size()).summedUp();
            }
            contest = contest.with(new Entry(candidate, stage, run, time.getAsDouble()));
            if (leader.isPresent() && leader.equals(contest.best())) {
                beaten.add(candidate.name());
            }
        }
        return contest.summedUp();
    }

    private Contest with(Entry entry) {
        Entry better = best.filter(other -> other.score() <= entry.score()).orElse(entry);
        Map<String, List<Result.Score>> all = new LinkedHashMap<>(scores);
        all.put(name(entry.choice()), entry.run().scores());
        return new Contest(
                Optional.of(better.choice()),
                Optional.of(better),
                evaluations + entry.run().evaluations(),
                all,
                interrupted,
                findings);
    }

    /** A rule that does not rehearse is no fault: the first candidate is taken. */
    private Contest cutShort(Choice candidate, Run run, int candidates) {
        Findings told = run.step() || run.finish().outcome() == Outcome.STOPPED
                ? findings
                : findings.withWarning("The regularizer was chosen from only " + Math.max(1, scores.size()) + " of "
                        + candidates + " candidates, since " + name(candidate) + " ended as "
                        + run.finish().outcome() + ". For a full choice, solve afresh, with any max-seconds raised.");
        Optional<Run> furthest = Optional.of(best.map(Entry::run).orElse(run))
                .filter(any -> Thread.currentThread().isInterrupted());
        furthest.ifPresent(Run::cancel);
        return new Contest(winner, best, evaluations + run.evaluations(), scores, furthest, told);
    }

    private Contest summedUp() {
        List<Map<String, Object>> table = new ArrayList<>();
        scores.forEach((name, own) -> table.add(new TreeMap<>(Map.of("regularizer", name, "score", least(own)))));
        Findings told = best.map(
                        entry -> findings.withDetail("candidates", table).withDetail("chosen", name(entry.choice())))
                .orElse(findings);
        return new Contest(winner, best, evaluations, scores, interrupted, told);
    }

    private static double least(List<Result.Score> scores) {
        return scores.stream().mapToDouble(Result.Score::value).min().orElseThrow();
    }

    private static String name(Choice choice) {
        return choice.name()
                + choice.values().entrySet().stream()
                        .map(entry ->
                                ", " + entry.getKey().substring(entry.getKey().lastIndexOf('.') + 1) + " "
                                        + entry.getValue())
                        .collect(Collectors.joining());
    }
}
