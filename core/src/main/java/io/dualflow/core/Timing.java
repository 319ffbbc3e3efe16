package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a rehearsal on an {@link Excerpt} hands to the runs that it stands for.
 *
 * @param regularizer with the values that were derived on the excerpt, since the time holds only for those
 * @param evaluations what the rehearsal took
 */
record Timing(double time, Choice regularizer, long evaluations, List<Result.Score> scores) {
    static Timing of(Run rehearsed, double time, long evaluations) {
        return new Timing(
                time, Objects.requireNonNull(rehearsed.settings().get("regularizer")), evaluations, rehearsed.scores());
    }

    /** Returns nothing if the rule does not rehearse. */
    static Optional<Timing> find(Recipe recipe, Data excerpt) {
        Run run = recipe.with(recipe.limits().forRehearsal(0)).start(new Groundwork(), excerpt, Map.of());
        return run.rehearse().stream()
                .mapToObj(time -> of(run, time, run.evaluations()))
                .findAny();
    }

    /** Returns the steps that the rehearsal took to its time. */
    long steps() {
        return scores.stream().filter(score -> score.time() < time).count();
    }

    /** Returns it for a further tile of one item, which has cost nothing more. */
    Timing paidFor() {
        return new Timing(time, regularizer, 0, scores);
    }
}
