package io.dualflow.core.internal.config;

import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the regularizers to choose among, from the user's key {@code candidates} and the modality's suggestions. */
public final class Candidates {
    public static final Parameter<List<Choice>> KEY = Parameter.of(
                    "candidates",
                    "The regularizers for held-out samples to choose among.",
                    "a list of names, or of tables that each have a type, or \"A,B\"",
                    Candidates::read)
            .optional("the modality's");

    private Candidates() {}

    private static Optional<List<Choice>> read(Object value) {
        List<?> entries = value instanceof String text
                ? List.of(text.split(",", -1))
                : value instanceof List<?> list ? list : List.of();
        List<Choice> choices =
                entries.stream().flatMap(entry -> choice(entry).stream()).toList();
        return Optional.of(choices).filter(all -> !all.isEmpty() && all.size() == entries.size());
    }

    private static Optional<Choice> choice(Object entry) {
        if (entry instanceof Map<?, ?> table && table.get("type") instanceof String type) {
            Map<String, Object> values = new TreeMap<>();
            table.forEach((key, value) -> values.put(key.toString(), value));
            values.remove("type");
            return Optional.of(new Choice(type, values));
        }
        if (entry instanceof String name && !name.isBlank()) {
            return Optional.of(Choice.of(name.strip()));
        }
        return entry instanceof Choice choice ? Optional.of(choice) : Optional.empty();
    }

    /**
     * Returns candidates that may be dropped early, and that each wait for the one of their name before them to lead.
     */
    public static List<Candidate> inTurn(List<Choice> choices) {
        Map<String, Choice> previous = new HashMap<>();
        List<Candidate> candidates = new ArrayList<>();
        for (Choice choice : choices) {
            Optional<Choice> after = Optional.ofNullable(previous.put(choice.name(), choice));
            candidates.add(new Candidate(choice, Optional.empty(), after, true, Candidate.CLEARLY));
        }
        return candidates;
    }

    /**
     * Returns the rungs of a ladder in the order to try them: the first, those above it, and those below it. Each waits
     * for its neighbor on the way from the first to lead. All may be dropped early.
     */
    public static List<Candidate> along(List<Choice> ladder, int first) {
        Objects.checkIndex(first, ladder.size());
        return IntStream.concat(
                        IntStream.range(first, ladder.size()),
                        IntStream.range(0, first).map(down -> first - 1 - down))
                .mapToObj(rung -> new Candidate(
                        ladder.get(rung),
                        Optional.empty(),
                        rung == first ? Optional.empty() : Optional.of(ladder.get(rung - Integer.signum(rung - first))),
                        true,
                        margin(rung, first, ladder.size())))
                .toList();
    }

    /**
     * Chance must not pick an end of the ladder, so an end needs two standard errors. Between the ends the smoother
     * rung wins a tie, since held-out data hardly see the fine noise that a rougher one leaves in the solution.
     */
    private static double margin(int rung, int first, int rungs) {
        boolean isAnEnd = rung == 0 || rung == rungs - 1;
        return Candidate.CLEARLY * (isAnEnd ? 2 : rung > first ? -1 : 1);
    }

    /** Returns whether the user has asked for a choice, which is then made under any rule and on any data. */
    public static boolean areAskedFor(SettingsTables tables) {
        return tables.regularizer().has(KEY.name()) && !tables.regularizer().has("type");
    }

    /**
     * Returns the candidates, in the order to try them. A type that is given, as in a result's own problem, rules the
     * others out.
     */
    public static List<Candidate> of(SettingsTables tables) {
        SettingsTable table = tables.regularizer();
        table.tolerate(List.of(KEY));
        List<Choice> asked = table.find(KEY).orElse(List.of());
        for (Choice choice : asked) {
            table.tolerate(table.at(KEY.name(), () -> check(choice, tables.plugins())));
        }
        Stream<Candidate> listed = areAskedFor(tables)
                ? asked.stream().flatMap(choice -> expand(choice, table))
                : table.suggested().stream()
                        .filter(candidate -> !table.has("type")
                                || table.type()
                                        .equals(Optional.of(candidate.choice().name())));
        Set<Choice> seen = new HashSet<>();
        return listed.map(candidate -> candidate.map(choice -> open(choice, tables)))
                .filter(candidate -> seen.add(candidate.choice()))
                .toList();
    }

    /** Returns the names of the regularizers that may be used, as far as they are known yet. */
    static Set<String> names(SettingsTables tables) {
        SettingsTable table = tables.regularizer();
        Stream<Choice> open = table.find(KEY)
                .map(List::stream)
                .orElseGet(() -> table.suggested().stream().map(Candidate::choice));
        return table.type().map(Set::of).orElseGet(() -> open.map(Choice::name).collect(Collectors.toSet()));
    }

    /** Refuses an unknown name or key, or a bad value, and returns the plugin's parameters. */
    public static List<Parameter<?>> check(Choice choice, Plugins plugins) {
        List<Parameter<?>> parameters =
                plugins.get(RegularizerProvider.class, choice.name()).parameters();
        choice.values()
                .forEach((key, value) ->
                        Arguments.parameter(choice.name(), parameters, key).read(value));
        return parameters;
    }

    /** A name alone stands for all that the modality suggests of that name, such as its ladder of values. */
    private static Stream<Candidate> expand(Choice asked, SettingsTable table) {
        for (String key : asked.values().keySet()) {
            if (table.has(key)) {
                table.at(key, () -> {
                    throw new InputException(key + " is given for all candidates, and again for " + asked.name()
                            + ". Keep one of the two.");
                });
            }
        }
        List<Candidate> suggested = table.suggested().stream()
                .filter(candidate -> asked.equals(Choice.of(candidate.choice().name())))
                .toList();
        return suggested.isEmpty() ? Stream.of(Candidate.of(asked)) : suggested.stream();
    }

    /** Returns a choice without the values that the user overrides. */
    private static Choice open(Choice choice, SettingsTables tables) {
        Map<String, Object> values = new LinkedHashMap<>(choice.values());
        values.keySet().removeIf(key -> tables.tableOf(key).has(key.substring(key.lastIndexOf('.') + 1)));
        return new Choice(choice.name(), values);
    }
}
