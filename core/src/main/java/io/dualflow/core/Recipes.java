package io.dualflow.core;

import java.util.LinkedHashMap;
import java.util.Map;

/** A study's recipe, on each of the operators that its items and excerpts have. */
final class Recipes {
    /** An operator can be large, and those of neighboring items are the ones that are needed again. */
    private static final int MOST_KEPT = 4;

    private final Settings settings;
    private final Variant posed;
    private final Map<String, Object> posedValues;
    private final Map<Map<String, Object>, Variant> others = new LinkedHashMap<>();

    /** A recipe, and the figures that all its runs share. */
    record Variant(Recipe recipe, Groundwork groundwork) {}

    Recipes(Settings settings, Map<String, Object> posedValues, Variant posed) {
        this.posedValues = posedValues;
        this.settings = settings.copy();
        this.posed = posed;
    }

    /** Returns the recipe whose operator has these values in place of the posed one's. */
    synchronized Variant with(Map<String, Object> operatorValues, int[] dataShape) {
        if (operatorValues.equals(posedValues)) {
            return posed;
        }
        if (!others.containsKey(operatorValues) && others.size() == MOST_KEPT) {
            others.remove(others.keySet().iterator().next());
        }
        return others.computeIfAbsent(
                operatorValues,
                values -> new Variant(
                        posed.recipe().with(settings.copy().makeOperator(values, dataShape)), new Groundwork()));
    }
}
