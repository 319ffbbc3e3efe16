package io.dualflow.core;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
        return copy;
    }
}
