package io.dualflow.app.job;

import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** The keys of {@code [flow]}. */
final class FlowKeys {
    static final Parameter<Integer> MAX_EVALUATIONS = Parameter.count(
                    "max-evaluations", "The applications of A after which an item is given up.")
            .withDefault(2_000_000);
    static final Parameter<Double> MAX_SECONDS = Parameter.positive(
                    "max-seconds", "The time after which an item is given up.")
            .optional("no limit");
    static final Parameter<Double> CHECKPOINT_SECONDS = Parameter.positive(
                    "checkpoint-seconds", "The time between checkpoints.")
            .withDefault(30.0);
    static final Parameter<Boolean> PRECONDITION = Parameter.flag("precondition", "Uses the operator's preconditioner.")
            .optional("on if there is one, no integrator is named, and it suits the regularizer and the data");
    static final Parameter<Boolean> CHECK_ADJOINT = Parameter.flag(
                    "check-adjoint", "Tests the operator's adjoint before solving.")
            .withDefault(true);

    static final List<Parameter<?>> ALL =
            List.of(MAX_EVALUATIONS, MAX_SECONDS, CHECKPOINT_SECONDS, PRECONDITION, CHECK_ADJOINT);

    private FlowKeys() {}
}
