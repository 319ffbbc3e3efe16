package io.dualflow.core.internal.data;

import io.dualflow.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The level of the noise, in one of the three ways to give it.
 *
 * @param stated the unit that the user gave it in, which differs after samples are pooled; null for an estimate
 */
public record NoiseLevel(Unit unit, double value, @Nullable Unit stated) {
    /** What the value measures. */
    public enum Unit {
        /** The norm of the noise. */
        NORM,
        /** The standard deviation of one sample of weight 1. */
        SAMPLE,
        /** The norm of the noise over that of the data. */
        RELATIVE
    }

    public NoiseLevel {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InputException("The noise level is " + value + ", but must be finite and at least 0.");
        }
    }
}
