package io.dualflow.regularizers.tv;

import io.dualflow.core.Bounds;
import io.dualflow.core.Space;
import java.util.stream.IntStream;

/**
 * The numbers in {@code ‖x‖²/(2β) + Σ h(|∇x|)}, where {@code h(g)} is {@code g²/(2ε)} up to {@code ε} and
 * {@code g − ε/2} beyond.
 *
 * @param threshold {@code ε}; 0 gives plain TV
 * @param step of the ascent on the dual
 */
record TvTerms(double beta, double threshold, Bounds bounds, double step) {

    /**
     * The step as a multiple of the textbook's. With momentum a step is stable up to 4/3 of that, and the duality gap
     * checks the result in any case.
     */
    private static final double OVERSTEP = 1.25;

    /** Sets the step from {@code ‖∇‖²}, which is below 4 for each axis. */
    static TvTerms of(double beta, double threshold, Bounds bounds, Space space, TvGrid grid) {
        double lightest = space.isWeighted()
                ? IntStream.range(0, space.size())
                        .mapToDouble(space::weight)
                        .min()
                        .orElseThrow()
                : 1;
        return new TvTerms(beta, threshold, bounds, OVERSTEP * lightest / (4 * grid.dimensions() * beta));
    }

    /**
     * Huber's term {@code −ε p} is taken implicitly: the field is divided by this, or by its length if that is more.
     */
    double damping() {
        return 1 + step * threshold;
    }

    /** Returns {@code 1/(2ε)}, or 0 for plain TV, which has no quadratic part to multiply. */
    double curvature() {
        return threshold == 0 ? 0 : 0.5 / threshold;
    }
}
