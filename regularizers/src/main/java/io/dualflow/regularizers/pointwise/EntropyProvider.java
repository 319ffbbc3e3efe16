package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Bounds;
import io.dualflow.core.InputException;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Provides {@link Entropy}. */
public final class EntropyProvider implements RegularizerProvider {
    /**
     * The default level, as a fraction of the solution's scale. It leaves the solution room to rise as well as to fall.
     */
    private static final double SHARE = 0.1;

    private static final Parameter<Double> LEVEL = Parameter.real(
                    "level",
                    "In the units of x: where the flow starts, and what x stays near where the data say nothing.")
            .where("from 1e-100 to 1e100", value -> value >= 1e-100 && value <= 1e100)
            .optional("a tenth of the scale of a least-squares solution");

    @Override
    public String name() {
        return "entropy";
    }

    @Override
    public String description() {
        return "The integral of x log x - x, for positive solutions on a dark ground.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEVEL, Bounds.LOWER, Bounds.UPPER);
    }

    @Override
    public Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale) {
        Bounds bounds = Bounds.of(arguments);
        if (!(bounds.upper() > 0)) {
            throw new InputException(
                    "upper is " + bounds.upper() + ", but entropy gives only values above 0. Choose l2.");
        }
        return new Entropy(space, arguments.getOrDerive(LEVEL, () -> SHARE * solutionScale.getAsDouble()), bounds);
    }
}
