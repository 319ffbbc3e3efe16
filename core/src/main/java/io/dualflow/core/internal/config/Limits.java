package io.dualflow.core.internal.config;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/** A run's budget, and whether it tests the adjoint first: the keys of {@code [flow]}. */
public record Limits(long evaluations, double seconds, boolean checkAdjoint) {
    public static final Limits DEFAULT = new Limits(2_000_000, Double.POSITIVE_INFINITY, true);

    private static final Parameter<Integer> EVALUATIONS = Parameter.count(
                    "max-evaluations", "The applications of A after which an item is given up.")
            .withDefault((int) DEFAULT.evaluations);
    private static final Parameter<Double> SECONDS = Parameter.positive(
                    "max-seconds", "The time after which an item is given up.")
            .optional("no limit");
    private static final Parameter<Boolean> CHECK_ADJOINT = Parameter.flag(
                    "check-adjoint", "Tests the operator's adjoint before solving.")
            .withDefault(DEFAULT.checkAdjoint);

    public static Limits of(SettingsTable flow) {
        Arguments arguments = flow.arguments(List.of(EVALUATIONS, SECONDS, CHECK_ADJOINT, Defaults.PRECONDITION));
        return new Limits(
                arguments.get(EVALUATIONS),
                arguments.find(SECONDS).orElse(DEFAULT.seconds),
                arguments.get(CHECK_ADJOINT));
    }

    /** Returns why work must end after these evaluations and seconds, if it must. */
    public Optional<String> spent(double evaluationsUsed, double secondsUsed) {
        if (evaluationsUsed >= evaluations) {
            return Optional.of("The rule was not met in " + evaluations + " evaluations. Raise max-evaluations.");
        }
        return secondsUsed >= seconds
                ? Optional.of("The rule was not met in " + seconds + " seconds. Raise max-seconds.")
                : Optional.empty();
    }
}
