package io.dualflow.core.plugin;

import io.dualflow.core.StoppingRule;

/** Makes stopping rules. */
public non-sealed interface StoppingRuleProvider extends Provider {

    /**
     * Makes the rule.
     *
     * @param lipschitz the Lipschitz constant {@code L} of the flow; defaults with the units of time go as {@code 1/L}
     */
    StoppingRule create(Arguments arguments, double lipschitz);

    /**
     * Returns whether the rule finds its time by a {@linkplain io.dualflow.core.Decision#rehearse run without the
     * held-out samples}, where the data have any. A modality then marks such samples, and offers its candidates.
     */
    default boolean validates() {
        return false;
    }
}
