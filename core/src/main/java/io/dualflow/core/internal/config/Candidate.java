package io.dualflow.core.internal.config;

import io.dualflow.core.Regularizer;
import io.dualflow.core.plugin.Choice;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A regularizer that competes on held-out samples.
 *
 * @param choice the plugin and its values; of an instance, only the name counts
 * @param instance the regularizer, if a program gave it as an object
 * @param after a candidate that must have the lowest score so far for this one to be worth trying
 * @param mayBeDropped whether its run may be ended once it has fallen well behind the leader's
 * @param margin the standard errors by which it must beat the leader; with a negative one it wins a tie
 */
public record Candidate(
        Choice choice, Optional<Regularizer> instance, Optional<Choice> after, boolean mayBeDropped, double margin) {

    /** The usual margin. Within one standard error, the earlier candidate stays. */
    static final double CLEARLY = 1;

    /** Stands for whatever regularizer the tables give, where only the time is to be found. */
    public static final Candidate AS_SET = of(Choice.of(""));

    public static Candidate of(Choice choice) {
        return new Candidate(choice, Optional.empty(), Optional.empty(), false, CLEARLY);
    }

    public static Candidate of(String name, Regularizer instance) {
        return new Candidate(Choice.of(name), Optional.of(instance), Optional.empty(), false, CLEARLY);
    }

    /** Returns this candidate with a change to its own choice and to the one that it comes after. */
    Candidate map(UnaryOperator<Choice> change) {
        return new Candidate(change.apply(choice), instance, after.map(change), mayBeDropped, margin);
    }

    /** Returns what results call it, such as {@code huber-tv, epsilon 0.02}. */
    public String name() {
        return choice.name()
                + choice.values().entrySet().stream()
                        .filter(entry -> !entry.getKey().startsWith("flow."))
                        .map(entry ->
                                ", " + entry.getKey().substring(entry.getKey().lastIndexOf('.') + 1) + " "
                                        + SettingsTable.describe(entry.getValue()))
                        .collect(Collectors.joining());
    }

    /** Returns the values that it brings for the operator. Candidates that agree in those share one operator. */
    public Map<String, Object> operatorValues() {
        Map<String, Object> values = new HashMap<>(choice.values());
        values.keySet().removeIf(key -> !key.startsWith("operator."));
        return values;
    }
}
