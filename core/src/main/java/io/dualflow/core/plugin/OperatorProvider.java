package io.dualflow.core.plugin;

import io.dualflow.core.Operator;
import java.util.Optional;

/** Makes operators. */
public non-sealed interface OperatorProvider extends Provider {

    /**
     * Makes the operator.
     *
     * @param dataShape the shape of the measured data, from which sizes can default; empty when there are none yet
     */
    Operator create(Arguments arguments, Optional<int[]> dataShape);
}
