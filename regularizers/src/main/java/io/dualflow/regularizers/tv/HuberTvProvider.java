package io.dualflow.regularizers.tv;

import io.dualflow.core.Bounds;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * TV that is quadratic in small gradients, so that slopes and texture stay and do not turn into steps. See
 * {@link TvTerms}.
 */
public final class HuberTvProvider implements RegularizerProvider {
    private static final Parameter<Double> EPSILON = Parameter.real(
                    "epsilon", "Sets threshold free of units, as a share of the scale of a least-squares solution.")
            .where("of at least 0", value -> value >= 0)
            .withDefault(0.05);
    private static final Parameter<Double> THRESHOLD = Parameter.real(
                    "threshold",
                    "In the units of x. A smaller step between neighbors is smoothed, and a larger one is an edge.")
            .where("of at least 0", value -> value >= 0)
            .optional("from epsilon");

    @Override
    public String name() {
        return "huber-tv";
    }

    @Override
    public String description() {
        return "l2-tv that is quadratic in small gradients, for edges beside slopes and texture.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                EPSILON,
                THRESHOLD,
                L2TvProvider.BETA,
                L2TvProvider.STRENGTH,
                Bounds.LOWER,
                Bounds.UPPER,
                L2TvProvider.TOLERANCE,
                L2TvProvider.ITERATIONS);
    }

    @Override
    public boolean removesNoise() {
        return true;
    }

    @Override
    public Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale) {
        double threshold = arguments.getOrDerive(THRESHOLD, () -> arguments.get(EPSILON) * solutionScale.getAsDouble());
        return L2TvProvider.create(arguments, space, solutionScale, threshold);
    }
}
