package io.dualflow.core;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one problem, as a problem file has them. The user sets values, a modality suggests others, and a
 * {@link Study} settles the rest. They serve one study, and one thread while it is set up.
 */
public final class Settings {
    private final Plugins plugins;
    private final boolean complete;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private @Nullable Operator operator;
    private List<String> corrections = List.of();

    private Settings(Plugins plugins, boolean complete) {
        this.plugins = plugins;
        this.complete = complete;
    }

    /** Returns empty settings, whose names are looked up among these plugins. */
    public static Settings of(Plugins plugins) {
        return new Settings(plugins, false);
    }

    /**
     * Returns empty settings that take no suggestions, for a problem that was settled before. A run that is resumed must
     * not change under way because a later release suggests more.
     */
    public static Settings complete(Plugins plugins) {
        return new Settings(plugins, true);
    }

    /** Returns the table of this name, such as {@code flow} or {@code corrections.NAME}. It may be empty. */
    public Section section(String name) {
        return sections.computeIfAbsent(name, absent -> new Section(name, complete));
    }

    /** Returns the table of the modality's own keys, and of the noise, the mask and the corrections. */
    public Section data() {
        return section("data");
    }

    /** Returns the names of the corrections that are in use, for a modality whose problem depends on them. */
    public List<String> corrections() {
        return corrections;
    }

    void useCorrections(List<String> names) {
        corrections = List.copyOf(names);
    }

    /** Returns whether the user has given the noise level, in any form. */
    public boolean hasNoiseLevel() {
        return Stream.of("noise", "sigma", "relative-noise").anyMatch(data()::has);
    }

    /** Returns whether the rule will be {@code auto}, which is the one that rehearses without the held-out samples. */
    public boolean usesHeldOut() {
        return stop().type().map("auto"::equals).orElse(!hasNoiseLevel());
    }

    /** Returns the table that chooses the operator. */
    public Section operator() {
        return section("operator");
    }

    /** Returns the table that chooses the regularizer. */
    public Section regularizer() {
        return section("regularizer");
    }

    /** Returns the table that chooses the integrator. */
    public Section integrator() {
        return section("integrator");
    }

    /** Returns the table that chooses the stopping rule. */
    public Section stop() {
        return section("stop");
    }

    /**
     * Returns the operator, which is made on the first call. A modality calls this only if it needs the operator to
     * make its data, and suggests nothing for it afterwards.
     *
     * @param dataShape the shape of one item's data, if that is known
     */
    public Operator makeOperator(Optional<int[]> dataShape) {
        if (operator == null) {
            OperatorProvider provider = operator().provider(plugins, OperatorProvider.class);
            Arguments arguments = operator().arguments(provider);
            operator = operator().at("", () -> provider.create(arguments, dataShape));
            operator().note(arguments.values(), Section.Origin.DERIVED);
        }
        return operator;
    }

    /** Makes the operator with some values that win over all others. */
    Operator makeOperator(Map<String, Object> values, int[] dataShape) {
        values.forEach(operator()::impose);
        if (!values.isEmpty()) {
            operator = null;
        }
        return makeOperator(Optional.of(dataShape));
    }

    /** Suggests a regularizer. A value with a dotted key, such as {@code operator.sieve}, goes to that table. */
    void suggest(Choice candidate) {
        Map<String, Object> own = new LinkedHashMap<>();
        candidate.values().forEach((key, value) -> {
            int dot = key.lastIndexOf('.');
            if (dot < 0) {
                own.put(key, value);
            } else {
                section(key.substring(0, dot)).suggest(key.substring(dot + 1), value);
            }
        });
        regularizer().suggest(new Choice(candidate.name(), own));
    }

    /** Returns the regularizers that are left to choose among, without the values that the user overrides. */
    List<Choice> candidates() {
        return regularizer().candidates().stream()
                .map(choice -> {
                    Map<String, Object> open = new LinkedHashMap<>(choice.values());
                    open.keySet().removeIf(key -> {
                        int dot = key.lastIndexOf('.');
                        return (dot < 0 ? regularizer() : section(key.substring(0, dot))).has(key.substring(dot + 1));
                    });
                    return new Choice(choice.name(), open);
                })
                .distinct()
                .toList();
    }

    /** Returns, by table, the values that the user did not give, but for the arrays and functions of a modality. */
    public Map<String, Map<String, Object>> filledIn() {
        Map<String, Map<String, Object>> all = new LinkedHashMap<>();
        sections.forEach((name, section) -> all.put(name, section.filledIn()));
        return all;
    }

    Plugins plugins() {
        return plugins;
    }

    Collection<Section> sections() {
        return sections.values();
    }

    /** Returns settings with the user's values alone, to be settled afresh. */
    Settings asGiven(Plugins others) {
        Settings copy = new Settings(others, complete);
        sections.forEach((name, section) -> copy.sections.put(name, section.asGiven()));
        return copy;
    }

    /** Returns settings with the same values and offers, to be settled on trial. */
    Settings copy() {
        Settings copy = new Settings(plugins, complete);
        sections.forEach((name, section) -> copy.sections.put(name, section.copy()));
        copy.operator = operator;
        return copy;
    }
}
