package io.dualflow.regularizers;

import io.dualflow.core.Bounds;

/**
 * The numbers in {@code ‖x‖²/(2β) + Σ h(|∇x|)}, where {@code h(g)} is {@code g²/(2ε)} up to {@code ε} and {@code g − ε/2} beyond.
 *
 * @param threshold {@code ε}; 0 gives plain TV
 */
record TvTerms(double beta, double threshold, Bounds bounds) {
    /** Returns {@code 1/(2ε)}, or 0 for plain TV, which has no quadratic part to multiply. */
    double curvature() {
        return threshold == 0 ? 0 : 0.5 / threshold;
    }
}
