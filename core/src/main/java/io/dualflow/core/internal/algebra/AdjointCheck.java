package io.dualflow.core.internal.algebra;

import io.dualflow.core.Operator;
import io.dualflow.core.PluginException;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/** Guards against a wrong adjoint, which would give a plausible, wrong answer. It costs one evaluation. */
public final class AdjointCheck {
    /** Passes operators that compute in single precision. */
    private static final double TOLERANCE = 1e-4;

    private AdjointCheck() {}

    public static void require(Operator operator, String name) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random.doubles(operator.domain().size(), -1, 1).toArray();
        double[] image = new double[operator.range().size()];
        operator.apply(x, image);
        // Half of y is A x, so that the products are far from 0 and their ratio means something.
        double[] y = new double[image.length];
        Arrays.setAll(y, i -> image[i] * 2 * random.nextDouble());
        double[] back = new double[x.length];
        operator.adjoint(y, back);
        double left = operator.range().inner(image, y);
        double right = operator.domain().inner(x, back);
        if (!(Math.abs(left - right) <= TOLERANCE * left)) {
            boolean weighted =
                    operator.domain().isWeighted() || operator.range().isWeighted();
            throw new PluginException(String.format(
                    Locale.ROOT,
                    "The adjoint of the operator %s is wrong: <x, A*y> is %.5g times <Ax, y>.%s"
                            + " Run 'dualflow check' on its jar for more.",
                    name,
                    right / left,
                    weighted ? " On weighted spaces the adjoint is not the plain transpose." : ""));
        }
    }
}
