package io.dualflow.core;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** A run's budget, and whether it tests the adjoint first: the keys of {@code [flow]}. */
record Limits(long evaluations, double seconds, boolean checkAdjoint) {
    static final Limits USUAL = new Limits(2_000_000, Double.POSITIVE_INFINITY, true);

    private static final Parameter<Integer> EVALUATIONS = Parameter.count(
                    "max-evaluations", "The applications of A after which an item is given up.")
            .withDefault((int) USUAL.evaluations);
    private static final Parameter<Double> SECONDS = Parameter.positive(
                    "max-seconds", "The time after which an item is given up.")
            .optional("no limit");
    private static final Parameter<Boolean> CHECK_ADJOINT = Parameter.flag(
                    "check-adjoint", "Tests the operator's adjoint before solving.")
            .withDefault(USUAL.checkAdjoint);

    static Limits of(Section flow) {
        Arguments arguments = flow.arguments(List.of(EVALUATIONS, SECONDS, CHECK_ADJOINT, Defaults.PRECONDITION));
        return new Limits(
                arguments.get(EVALUATIONS),
                arguments.find(SECONDS).orElse(USUAL.seconds),
                arguments.get(CHECK_ADJOINT));
    }

    /** A choice must not depend on a budget of evaluations, or a run that is resumed with more would differ. */
    Limits forRehearsal(double secondsSpent) {
        return new Limits(USUAL.evaluations(), seconds - secondsSpent, checkAdjoint);
    }
}
