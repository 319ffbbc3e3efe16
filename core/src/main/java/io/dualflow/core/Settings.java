package io.dualflow.core;

import io.dualflow.core.internal.config.Defaults;
import io.dualflow.core.internal.config.MemoryEstimate;
import io.dualflow.core.internal.config.SettingsTables;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tables of one problem, as a problem file has them. The user sets values, a modality suggests others, and a
 * {@link Study} settles the rest. They serve one study, and one thread while it is set up.
 */
public final class Settings {
    private final SettingsTables tables;
    private final Map<String, Section> sections = new HashMap<>();
    private List<String> corrections = List.of();
    private Runnable settleTheRest = () -> {};

    private Settings(Plugins plugins, boolean complete) {
        tables = new SettingsTables(plugins, complete);
    }

    /** Returns empty settings, whose names are looked up among these plugins. */
    public static Settings of(Plugins plugins) {
        return new Settings(plugins, false);
    }

    /**
     * Returns empty settings that take no suggestions, for a problem that was settled before. A run that is resumed
     * must not change under way because a later release suggests more.
     */
    public static Settings complete(Plugins plugins) {
        return new Settings(plugins, true);
    }

    /** Returns the table of this name, such as {@code flow} or {@code corrections.NAME}. It may be empty. */
    public Section section(String name) {
        return sections.computeIfAbsent(name, absent -> new Section(tables.table(name)));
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

    /**
     * Returns whether the stopping rule, as named or by default, {@linkplain StoppingRuleProvider#validates validates}
     * on held-out samples.
     */
    public boolean usesHeldOut() {
        return Defaults.validates(tables, hasNoiseLevel());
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
        return tables.makeOperator(dataShape);
    }

    /**
     * Returns the bytes of heap to plan for one run of this size, with the regularizers that are named or suggested so
     * far. A modality sizes its {@linkplain Tiling tiles} with it.
     */
    public double bytesForOneRun(double unknowns, double samples) {
        return MemoryEstimate.ofOneRun(tables, unknowns, samples);
    }

    /**
     * Returns, by table, the values that the user did not give, but for the arrays and functions of a modality. If a
     * study {@linkplain Study#isChoosing has yet to choose} its regularizer, it does so now. After a choice that was
     * cut short, all that depends on the winner is missing.
     */
    public Map<String, Map<String, Object>> filledIn() {
        settleTheRest.run();
        Map<String, Map<String, Object>> all = new LinkedHashMap<>();
        tables.all().forEach((name, table) -> all.put(name, table.filledIn()));
        return all;
    }

    void beforeFilledIn(Runnable action) {
        settleTheRest = action;
    }

    SettingsTables tables() {
        return tables;
    }
}
