package io.dualflow.app.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * How one item ended.
 *
 * @param summary the keys of {@code result.json} that belong to one solve
 * @param solution its solution; empty if it failed
 * @param band the curves around it, which only a lone item has
 */
public record Solved(JsonObject summary, double[] solution, Map<String, double[]> band) {
    /** The outcome of an item that could not be solved at all. */
    public static final String FAILED = "failed";

    Solved(JsonObject summary, double[] solution) {
        this(summary, solution, Map.of());
    }

    /** Returns it with a band. */
    public Solved with(Map<String, double[]> curves) {
        return new Solved(summary, solution, curves);
    }

    /** Sums a result up, without the warnings that concern all items. */
    public static Solved of(Study study, Result result) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("outcome", result.outcome());
        summary.put(
                "rule", Objects.requireNonNull(result.settings().get("stop")).name());
        summary.put("reason", result.reason());
        summary.put("t", result.time());
        summary.put("residual", result.residual());
        summary.put("noise", result.noise());
        summary.put("evaluations", result.evaluations());
        summary.put("seconds", new TreeMap<>(Map.of("setup", result.setupSeconds(), "solve", result.solveSeconds())));
        summary.put("relativeError", result.relativeError().orElse(Double.NaN));
        summary.put(
                "warnings",
                result.warnings().stream().skip(study.warnings().size()).toList());
        summary.put("details", result.details());
        return new Solved(Json.of(summary).getAsJsonObject(), result.solution().values());
    }

    /** Returns an item with no solution. */
    public static Solved without(String outcome, String reason) {
        Map<String, Object> summary =
                Map.of("outcome", outcome, "reason", reason, "warnings", List.of(reason), "details", Map.of());
        return new Solved(Json.of(summary).getAsJsonObject(), new double[0]);
    }

    /** Returns the outcome as {@code result.json} writes it. */
    public String outcome() {
        return summary.get("outcome").getAsString();
    }

    /** Returns whether resuming could change this item. */
    public boolean isResumable() {
        return List.of(FAILED, Outcome.INTERRUPTED.toString(), Outcome.BUDGET_EXHAUSTED.toString())
                .contains(outcome());
    }

    /** Returns the warnings. */
    public List<String> warnings() {
        return summary.getAsJsonArray("warnings").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }
}
