package io.dualflow.core;

import java.util.List;

/**
 * An operator to about eight digits, as {@code K x = Σ qᵢ ⟨K*qᵢ, x⟩}. The basis comes from the images of random
 * vectors, so its strong directions come first (Halko, Martinsson and Tropp, 2011).
 *
 * @param basis the {@code qᵢ}, orthonormal in the range
 * @param pulled the {@code K*qᵢ}
 */
public record LowRank(Space domain, Space range, List<double[]> basis, List<double[]> pulled) {}
