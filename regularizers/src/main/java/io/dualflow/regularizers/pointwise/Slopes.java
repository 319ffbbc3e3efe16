package io.dualflow.regularizers.pointwise;

import io.dualflow.core.Bounds;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.function.BiConsumer;

/** Makes the derivatives of {@code ∇R*}. */
final class Slopes {
    private Slopes() {}

    static boolean isFree(Bounds bounds, double value) {
        return value > bounds.lower() && value < bounds.upper();
    }

    static Operator symmetric(Space space, BiConsumer<double[], double[]> product) {
        return Operator.of(space, space, product, product);
    }

    static Operator diagonal(Space space, double[] slopes) {
        return symmetric(space, (in, out) -> {
            for (int i = 0; i < out.length; i++) {
                out[i] = slopes[i] * in[i];
            }
        });
    }
}
