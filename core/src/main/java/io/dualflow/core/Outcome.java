package io.dualflow.core;

import java.util.Locale;

/** How a run ended. Only {@link #STOPPED} is success; the others still carry the best state so far. */
public enum Outcome {
    /** The rule was met. */
    STOPPED,
    /** The evaluations or the seconds ran out first. */
    BUDGET_EXHAUSTED,
    /** The rule cannot be met: the model or the noise level is probably wrong. */
    STALLED,
    /** The step is too long. */
    DIVERGED,
    /** The run was cancelled. */
    INTERRUPTED;

    /** Returns the name that result files use, such as {@code budget-exhausted}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
