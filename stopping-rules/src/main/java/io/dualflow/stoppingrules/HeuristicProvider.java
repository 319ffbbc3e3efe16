package io.dualflow.stoppingrules;

import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.List;

/** Provides {@link Heuristic}. */
public final class HeuristicProvider implements StoppingRuleProvider {
    private static final Parameter<Double> A = Parameter.real("a", "The offset in (t + a) |r|^2, in units of time.")
            .where("of at least 0", value -> value >= 0)
            .optional("1/L");
    private static final Parameter<Double> PATIENCE = Parameter.real(
                    "patience", "The search ends when t is this many times the best time so far.")
            .where("above 1", value -> value > 1)
            .withDefault(10.0);
    private static final Parameter<String> MINIMUM = Parameter.oneOf(
                    "minimum",
                    "The valley after the first rise, or the literal minimum, often t = 0.",
                    "valley",
                    "literal")
            .withDefault("valley");

    @Override
    public String name() {
        return "heuristic";
    }

    @Override
    public String description() {
        return "Returns the state where (t + a) |r|^2 is least. It needs no noise level.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(A, PATIENCE, MINIMUM);
    }

    @Override
    public StoppingRule create(Arguments arguments, double lipschitz) {
        return new Heuristic(
                arguments.getOrDerive(A, () -> 1 / lipschitz),
                arguments.get(PATIENCE),
                arguments.get(MINIMUM).equals("literal"),
                lipschitz);
    }
}
