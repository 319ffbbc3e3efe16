package io.dualflow.core;

import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds {@code ‖S A‖²}, taken from the norm in which the regularizer is convex. It sets the flow's shortest time scale. */
final class Stiffness {
    private Stiffness() {}

    /** Products go through the counted operator, and only if the recipe's own offers no bound that serves. */
    static double squaredNorm(Recipe recipe, Operator counted, Model model, Norm norm) {
        Data samples = model.data();
        OptionalDouble bound = recipe.operator().normBound(norm);
        if (bound.isPresent() && recipe.preconditioner().isEmpty() && (samples.isPlain() || norm == Norm.L1)) {
            double heaviest = IntStream.range(0, samples.values().length)
                    .mapToDouble(samples::weight)
                    .max()
                    .orElseThrow();
            return heaviest * bound.getAsDouble() * bound.getAsDouble();
        }
        double spectral = NormEstimate.squared(counted.andThen(model.metric(recipe.preconditioner())));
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
    static boolean isNoGreater(Recipe recipe, Data other, Data own) {
        return IntStream.range(0, own.values().length)
                .allMatch(i -> other.weight(i) == own.weight(i)
                        || (other.weight(i) < own.weight(i)
                                && recipe.preconditioner().isEmpty()));
    }
}
