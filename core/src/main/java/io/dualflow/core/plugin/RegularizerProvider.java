package io.dualflow.core.plugin;

import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.internal.config.MemoryEstimate;
import java.util.function.DoubleSupplier;

/** Makes regularizers. */
public non-sealed interface RegularizerProvider extends Provider {

    /**
     * Makes the regularizer on the operator's domain. That can be larger than the result, and of any size: a projector
     * or a convolution adds a margin, which is solved for and then cut off.
     *
     * @param solutionScale the size of the solution's large values, for defaults that have the units of {@code x};
     *     asking costs a few evaluations
     */
    Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale);

    /**
     * Returns whether the regularizer takes fine noise out of a solution, as TV and wavelet shrinkage do. If so, it
     * gets the operator's preconditioner and usual integrator by default, which need far fewer evaluations but let
     * noise in sooner.
     */
    default boolean removesNoise() {
        return false;
    }

    /**
     * Returns how much the regularizer keeps in a run, as a number of arrays of doubles of the solution's size. Tiles,
     * slabs and the threads of a batch are planned with it. The default is what TV needs on a volume.
     */
    default int workingArrays() {
        return MemoryEstimate.DEFAULT_WORKING_ARRAYS;
    }
}
