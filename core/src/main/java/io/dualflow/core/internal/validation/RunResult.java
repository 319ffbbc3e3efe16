package io.dualflow.core.internal.validation;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Spread;
import io.dualflow.core.plugin.Choice;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What stands behind a {@link Result}, whose methods say what each value means. The error is NaN with no truth. */
public record RunResult(
        Outcome outcome,
        String reason,
        DenseArray solution,
        DenseArray fit,
        double time,
        double residual,
        double noise,
        double error,
        double lipschitz,
        long evaluations,
        double setupSeconds,
        double solveSeconds,
        List<Result.Step> history,
        List<Result.Score> scores,
        Optional<Spread> spread,
        Findings findings,
        Map<String, Choice> settings) {}
