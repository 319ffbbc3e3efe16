package io.dualflow.core.plugin;

import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import java.util.function.DoubleSupplier;

/** Makes regularizers. */
public non-sealed interface RegularizerProvider extends Provider {

    /**
     * Makes the regularizer on a space.
     *
     * @param solutionScale the size of the solution's large values, for defaults that have the units of {@code x};
     *     asking costs a few evaluations
     */
    Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale);
}
