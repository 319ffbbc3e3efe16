package io.dualflow.regularizers;

import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.Optional;

/** The constraint {@code lower ≤ x ≤ upper} at every point. */
record Bounds(double lower, double upper) {
    static final Parameter<Double> LOWER = limit("lower", "The least value allowed.");
    static final Parameter<Double> UPPER = limit("upper", "The greatest value allowed.");

    Bounds {
        if (!(lower < upper)) {
            throw new InputException("lower is " + lower + ", but must be below upper, which is " + upper + ".");
        }
    }

    /** Infinity is allowed, since it is how a user lifts a bound that a command sets by default. */
    private static Parameter<Double> limit(String name, String help) {
        return Parameter.<Double>of(
                        name,
                        help,
                        "a number, inf or -inf",
                        value -> value instanceof Number number ? Optional.of(number.doubleValue()) : Optional.empty())
                .optional("none");
    }

    static Bounds of(Arguments arguments) {
        return new Bounds(
                arguments.find(LOWER).orElse(Double.NEGATIVE_INFINITY),
                arguments.find(UPPER).orElse(Double.POSITIVE_INFINITY));
    }

    double clip(double value) {
        return Math.min(Math.max(value, lower), upper);
    }

    boolean hold(double[] x) {
        return Arrays.stream(x).allMatch(value -> value >= lower && value <= upper);
    }
}
