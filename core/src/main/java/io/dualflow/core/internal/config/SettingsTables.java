package io.dualflow.core.internal.config;

import io.dualflow.core.Operator;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What stands behind {@link Settings}: the tables of one problem, and the operator once it has been made from them. */
public final class SettingsTables {
    private final Plugins plugins;
    private final boolean complete;
    private final Map<String, SettingsTable> tables = new LinkedHashMap<>();
    private @Nullable Operator operator;

    /** Makes empty tables. Complete ones belong to a problem that was settled before, and take no suggestions. */
    public SettingsTables(Plugins plugins, boolean complete) {
        this.plugins = plugins;
        this.complete = complete;
    }

    public SettingsTable table(String name) {
        return tables.computeIfAbsent(name, absent -> new SettingsTable(name, complete));
    }

    public SettingsTable data() {
        return table("data");
    }

    public SettingsTable operator() {
        return table("operator");
    }

    public SettingsTable regularizer() {
        return table("regularizer");
    }

    public SettingsTable integrator() {
        return table("integrator");
    }

    public SettingsTable stop() {
        return table("stop");
    }

    public SettingsTable flow() {
        return table("flow");
    }

    public Map<String, SettingsTable> all() {
        return Collections.unmodifiableMap(tables);
    }

    public Plugins plugins() {
        return plugins;
    }

    public boolean isComplete() {
        return complete;
    }

    /** Returns the operator, which is made on the first call. */
    public Operator makeOperator(Optional<int[]> dataShape) {
        if (operator == null) {
            OperatorProvider provider = operator().provider(plugins, OperatorProvider.class);
            Arguments arguments = operator().arguments(provider);
            operator = operator().at("", () -> provider.create(arguments, dataShape));
            operator().note(arguments.values(), SettingsTable.Origin.DERIVED);
        }
        return operator;
    }

    /** Returns the operator with some values that win over all others. */
    public Operator makeOperator(Map<String, Object> values, int[] dataShape) {
        values.forEach(operator()::impose);
        if (!values.isEmpty()) {
            operator = null;
        }
        return makeOperator(Optional.of(dataShape));
    }

    /** Uses an operator that a program has made itself. */
    public void use(Operator given) {
        operator = given;
    }

    /** Offers a candidate's values, each to its table. */
    public void choose(Candidate candidate) {
        if (candidate.equals(Candidate.AS_SET)) {
            return;
        }
        Map<String, Object> own = new LinkedHashMap<>();
        candidate.choice().values().forEach((key, value) -> {
            if (key.contains(".")) {
                tableOf(key).offer(key.substring(key.lastIndexOf('.') + 1), value, SettingsTable.Origin.CANDIDATE);
            } else {
                own.put(key, value);
            }
        });
        regularizer().offer(new Choice(candidate.choice().name(), own), SettingsTable.Origin.CANDIDATE);
    }

    /** Returns the table that a candidate's key belongs to: the one before its dot, or else the regularizer's. */
    SettingsTable tableOf(String key) {
        int dot = key.lastIndexOf('.');
        return dot < 0 ? regularizer() : table(key.substring(0, dot));
    }

    /** Returns tables with the user's values alone, to be settled afresh. */
    public SettingsTables asGiven(Plugins others) {
        SettingsTables copy = new SettingsTables(others, complete);
        tables.forEach((name, table) -> copy.tables.put(name, table.asGiven()));
        copy.operator = operator;
        return copy;
    }

    /** Returns tables with the same values and offers, to be settled without changing these. */
    public SettingsTables copy() {
        SettingsTables copy = new SettingsTables(plugins, complete);
        tables.forEach((name, table) -> copy.tables.put(name, table.copy()));
        copy.operator = operator;
        return copy;
    }
}
