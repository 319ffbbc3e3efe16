package io.dualflow.regularizers.tv;

import io.dualflow.core.Bounds;
import io.dualflow.core.InputException;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Kernels;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** {@code ‖x‖²/(2β) + TV(x)}, with isotropic total variation by forward differences. */
public final class L2TvProvider implements RegularizerProvider {
    private static final double LOOSEST = 0.02;
    private static final double SIDE_FOR_LOOSEST = 256;

    static final Parameter<Double> BETA = Parameter.positive(
                    "beta", "In the units of x. Larger gives flatter regions, and is slower.")
            .optional("from strength");
    static final Parameter<Double> STRENGTH = Parameter.positive(
                    "strength", "Sets beta free of units, as a multiple of the scale of a least-squares solution.")
            .withDefault(1.0);
    static final Parameter<Double> TOLERANCE = Parameter.real(
                    "tolerance", "The inner iteration ends when its duality gap is this share of TV(x).")
            .where("from 0 to 1", value -> value >= 0 && value <= 1)
            .optional("0.02, and less below 256 pixels a side");
    static final Parameter<Integer> ITERATIONS = Parameter.count(
                    "max-iterations", "The most inner iterations for one evaluation; the next goes on from there.")
            .withDefault(100);

    @Override
    public String name() {
        return "l2-tv";
    }

    @Override
    public String description() {
        return "|x|^2 / (2 beta) + TV(x), for curves, images and volumes with edges.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(BETA, STRENGTH, Bounds.LOWER, Bounds.UPPER, TOLERANCE, ITERATIONS);
    }

    @Override
    public boolean removesNoise() {
        return true;
    }

    @Override
    public Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale) {
        return create(arguments, space, solutionScale, 0);
    }

    /** Makes TV with Huber's threshold, which is 0 for the plain one. */
    static Regularizer create(Arguments arguments, Space space, DoubleSupplier solutionScale, double threshold) {
        int[] axes = Arrays.stream(space.shape()).filter(length -> length > 1).toArray();
        if (axes.length > 3) {
            throw new InputException("TV works on 1 to 3 axes, but the solution is " + space + ".");
        }
        Bounds bounds = Bounds.of(arguments);
        // The weights are in ‖x‖² but not in TV, so β takes them on, and the balance is the same on any grid.
        double meanWeight = IntStream.range(0, space.size())
                .mapToDouble(space::weight)
                .average()
                .orElseThrow();
        double beta =
                arguments.getOrDerive(BETA, () -> arguments.get(STRENGTH) * meanWeight * solutionScale.getAsDouble());
        return axes.length < 2 && threshold == 0
                ? new CurveTv(space, beta, bounds)
                : new ImageTv(
                        space,
                        new TvGrid(axes),
                        TvTerms.of(beta, threshold, bounds, space, new TvGrid(axes)),
                        arguments.getOrDerive(TOLERANCE, () -> usualTolerance(axes)),
                        arguments.get(ITERATIONS),
                        Kernels.vectorized() && !space.isWeighted());
    }

    /** The gap bounds the squared relative error of {@code x} by about the tolerance over the side. */
    private static double usualTolerance(int[] axes) {
        return LOOSEST * Math.min(1, Arrays.stream(axes).max().orElse(1) / SIDE_FOR_LOOSEST);
    }
}
