package io.dualflow.operators.tomography;

import io.dualflow.core.Operator;
import io.dualflow.core.kernel.Kernels;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/** Provides {@link ParallelBeam}. */
public final class ParallelBeamProvider implements OperatorProvider {

    @Override
    public String name() {
        return "parallel-beam";
    }

    @Override
    public String description() {
        return "Tomography with parallel rays, weighted by their exact length in each pixel.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Geometry.PARAMETERS;
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        return new ParallelBeam(Geometry.ofParallelRays(arguments, dataShape), Kernels.vectorized());
    }
}
