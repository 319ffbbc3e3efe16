package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Bounds;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.List;
import java.util.function.DoubleSupplier;

/** {@code ‖x‖²/(2β) + ‖x‖₁}, whose solution tends to the one of least ℓ¹ norm as β grows. */
public final class ElasticNetProvider implements RegularizerProvider {
    /**
     * The default β, as a multiple of the solution's scale. The solution is that of least ℓ¹ norm once β is about ten
     * times its largest value. A least-squares estimate smears spikes, and underestimates that value by about ten
     * again.
     */
    private static final double SCALES = 100;

    private static final Parameter<Double> BETA = Parameter.positive(
                    "beta", "In the units of x. Larger is sparser, and slower.")
            .optional("100 times the scale of a least-squares solution");

    @Override
    public String name() {
        return "elastic-net";
    }

    @Override
    public String description() {
        return "|x|^2 / (2 beta) + |x|_1, for solutions that are mostly zero.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(BETA, Bounds.LOWER, Bounds.UPPER);
    }

    @Override
    public Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale) {
        Bounds bounds = Bounds.of(arguments);
        return new ElasticNet(
                space, arguments.getOrDerive(BETA, () -> SCALES * solutionScale.getAsDouble()), 1, bounds);
    }
}
