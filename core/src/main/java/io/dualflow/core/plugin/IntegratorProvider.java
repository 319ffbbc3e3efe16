package io.dualflow.core.plugin;

import io.dualflow.core.Integrator;

/** Makes integrators. */
public non-sealed interface IntegratorProvider extends Provider {

    /**
     * Makes the integrator.
     *
     * @param lipschitz {@code L = ‖A‖²/(2c₀)}, the Lipschitz constant of the flow; Euler's method is stable up to
     *     {@code 2/L}
     */
    Integrator create(Arguments arguments, double lipschitz);
}
