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
}
