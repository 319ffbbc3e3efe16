package io.dualflow.core.internal.batch;

import io.dualflow.core.internal.config.SettingsTables;
import io.dualflow.core.internal.flow.NormCache;
import io.dualflow.core.internal.flow.Solver;
import java.util.LinkedHashMap;
import java.util.Map;

/** A study's solver, on each of the operators that its items and excerpts have. */
final class SolverCache {
    /** An operator can be large, and those of neighboring items are the ones that are needed again. */
    private static final int MOST_KEPT = 4;

    private final SettingsTables tables;
    private final Solver posed;
    private final Map<String, Object> posedValues;
    private final Map<Map<String, Object>, Solver> others = new LinkedHashMap<>();

    SolverCache(SettingsTables tables, Map<String, Object> posedValues, Solver posed) {
        this.posedValues = posedValues;
        this.tables = tables.copy();
        this.posed = posed;
    }

    /** Returns a solver for new data, whose operator has these values in place of the posed one's. */
    synchronized Solver with(Map<String, Object> operatorValues, int[] dataShape) {
        if (operatorValues.equals(posedValues)) {
            return posed.forOtherData();
        }
        if (!others.containsKey(operatorValues) && others.size() == MOST_KEPT) {
            others.remove(others.keySet().iterator().next());
        }
        return others.computeIfAbsent(
                        operatorValues,
                        values -> new Solver(
                                posed.spec().with(tables.copy().makeOperator(values, dataShape)),
                                posed.fronts(),
                                new NormCache(),
                                new NormCache()))
                .forOtherData();
    }
}
