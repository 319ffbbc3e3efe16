package io.dualflow.core.internal.flow;

import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.internal.algebra.NormEstimate;
import io.dualflow.core.internal.config.SolverSpec;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.data.Observations;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds {@code ‖S A‖²}, taken from the norm in which the regularizer is convex. It sets the flow's shortest time scale.
 */
final class LipschitzEstimate {
    private LipschitzEstimate() {}

    /** Products go through the counted operator, and only if the spec's own offers no bound that serves. */
    static double squaredNorm(SolverSpec spec, Operator counted, MeasurementModel model, Norm norm) {
        Observations samples = model.data();
        OptionalDouble bound = spec.operator().normBound(norm);
        if (bound.isPresent() && spec.preconditioner().isEmpty() && (samples.isPlain() || norm == Norm.L1)) {
            double heaviest = IntStream.range(0, samples.values().length)
                    .mapToDouble(samples::weight)
                    .max()
                    .orElseThrow();
            return heaviest * bound.getAsDouble() * bound.getAsDouble();
        }
        double spectral = NormEstimate.squared(counted.andThen(model.metric(spec.preconditioner())));
        Space domain = counted.domain();
        // ‖x‖₂² is at most ‖x‖₁² over the smallest weight.
        return norm == Norm.L2
                ? spectral
                : spectral
                        / IntStream.range(0, domain.size())
                                .mapToDouble(domain::weight)
                                .min()
                                .orElseThrow();
    }

    /**
     * Returns whether other data are sure to be no stiffer than the run's, as they are if they only leave samples out.
     * Under a preconditioner they can be: the gaps add high frequencies, which the filter does not damp.
     */
    static boolean isNoGreater(SolverSpec spec, Observations other, Observations own) {
        return IntStream.range(0, own.values().length)
                .allMatch(i -> other.weight(i) == own.weight(i)
                        || (other.weight(i) < own.weight(i)
                                && spec.preconditioner().isEmpty()));
    }
}
