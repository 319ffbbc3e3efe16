package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Bounds;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.List;
import java.util.function.DoubleSupplier;

/** {@code ‖x‖²/2}. Without bounds the flow is Showalter's method, which suits smooth solutions and blurs edges. */
public final class L2Provider implements RegularizerProvider {

    @Override
    public String name() {
        return "l2";
    }

    @Override
    public String description() {
        return "|x|^2 / 2, for smooth solutions.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Bounds.LOWER, Bounds.UPPER);
    }

    @Override
    public Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale) {
        return new ElasticNet(space, 1, 0, Bounds.of(arguments));
    }
}
