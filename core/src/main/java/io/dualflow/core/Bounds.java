package io.dualflow.core;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.Optional;

/**
 * The constraint {@code lower ≤ x ≤ upper} at every point. A regularizer that declares {@link #LOWER} and {@link #UPPER}
 * gets the bounds that a modality suggests, such as {@code x ≥ 0} for a scan.
 *
 * @param lower the least value allowed, or minus infinity
 * @param upper the greatest value allowed, or infinity
 */
public record Bounds(double lower, double upper) {
    /** The key {@code lower}. */
    public static final Parameter<Double> LOWER = limit("lower", "The least value allowed.");

    /** The key {@code upper}. */
    public static final Parameter<Double> UPPER = limit("upper", "The greatest value allowed.");

    public Bounds {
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

    /** Returns the bounds that these arguments give. */
    public static Bounds of(Arguments arguments) {
        return new Bounds(
                arguments.find(LOWER).orElse(Double.NEGATIVE_INFINITY),
                arguments.find(UPPER).orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns the nearest value allowed. If {@code R} is a sum over the points, {@code ∇R*} is the free one, clipped. */
    public double clip(double value) {
        return Math.min(Math.max(value, lower), upper);
    }

    /** Returns whether every value is allowed. Where one is not, {@code R(x)} is infinite. */
    public boolean hold(double[] x) {
        return Arrays.stream(x).allMatch(value -> value >= lower && value <= upper);
    }
}
