package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Provides {@link EntropySimplex}. */
public final class EntropySimplexProvider implements RegularizerProvider {
    private static final Parameter<Double> MASS = Parameter.positive("mass", "The integral of x, which must be known.")
            .withDefault(1.0);

    @Override
    public String name() {
        return "entropy-simplex";
    }

    @Override
    public String description() {
        return "The integral of x log x, for densities of known mass.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MASS);
    }

    @Override
    public Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale) {
        return new EntropySimplex(space, arguments.get(MASS));
    }
}
