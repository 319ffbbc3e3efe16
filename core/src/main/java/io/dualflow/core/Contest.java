package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the regularizers that a modality names: each is rehearsed without the held-out samples, and the one that
 * predicts them best wins.
 *
 * @param winner empty if there was nothing to choose
 * @param run the winner's, paused after its rehearsal
 * @param rivals the evaluations that the others took
 * @param scores of each candidate that was tried, by its name
 */
record Contest(
        Optional<Choice> winner,
        Optional<Run> run,
        long rivals,
        Map<String, List<Result.Score>> scores,
        Findings findings) {
    static Contest hold(Defaults defaults, Settings settings, Data data, Groundwork groundwork) {
        List<Choice> candidates = settings.regularizer().candidates();
        if (candidates.size() < 2 || !data.hasHeldOut()) {
            return new Contest(candidates.stream().findFirst(), Optional.empty(), 0, Map.of(), Findings.NONE);
        }
        long start = System.nanoTime();
        Groundwork ofTheData = new Groundwork();
        Map<String, List<Result.Score>> scores = new LinkedHashMap<>();
        List<Map<String, Object>> table = new ArrayList<>();
        Entry best = null;
        long spent = 0;
        Findings findings = Findings.NONE;
        for (Choice candidate : candidates) {
            Settings trial = settings.copy();
            trial.regularizer().suggest(candidate);
            Recipe recipe = defaults.settle(trial, data);
            // The choice must not depend on a budget of evaluations, or a run that is resumed with more would differ.
            double seconds = recipe.limits().seconds() - (System.nanoTime() - start) / 1e9;
            Run run = recipe.with(new Limits(
                            Limits.USUAL.evaluations(), seconds, recipe.limits().checkAdjoint()))
                    .start(groundwork, ofTheData, data, Map.of());
            boolean rehearsed = run.rehearse();
            spent += run.evaluations();
            if (!rehearsed) {
                findings = run.step() || run.finish().outcome() == Outcome.STOPPED
                        ? findings
                        : findings.withWarning("The regularizer was chosen from only " + Math.max(1, table.size())
                                + " of " + candidates.size() + " candidates, since " + name(candidate) + " ended as "
                                + run.finish().outcome()
                                + ". For a full choice, solve afresh, with any max-seconds raised.");
                break;
            }
            Entry entry = new Entry(
                    candidate,
                    run,
                    run.scores().stream().mapToDouble(Result.Score::value).min().orElseThrow());
            scores.put(name(candidate), run.scores());
            table.add(new TreeMap<>(Map.of("regularizer", name(candidate), "score", entry.score())));
            best = entry.beats(best) ? entry : best;
        }
        if (best == null) {
            return new Contest(Optional.of(candidates.get(0)), Optional.empty(), 0, Map.of(), findings);
        }
        findings = findings.withDetail("candidates", table).withDetail("chosen", name(best.choice()));
        // A run that is past its budget already would not end where one with the winner named does.
        Optional<Run> paused = Optional.of(best.run())
                .filter(run -> run.evaluations() < defaults.limits().evaluations());

        return new Contest(
                Optional.of(best.choice()), paused, spent - best.run().evaluations(), scores, findings);
    }

    private record Entry(Choice choice, Run run, double score) {
        boolean beats(@Nullable Entry other) {
            return other == null || score < other.score;
        }
    }

    private static String name(Choice choice) {
        return choice.name()
                + choice.values().entrySet().stream()
                        .map(entry -> ", " + entry.getKey() + " " + entry.getValue())
                        .collect(Collectors.joining());
    }
}
