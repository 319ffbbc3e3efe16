package io.dualflow.core;

/** The norms in which a regularizer can be strongly convex. Both use the weights of the space. */
public enum Norm {
    /** {@code Σ wᵢ|xᵢ|}. */
    L1,
    /** {@code √(Σ wᵢxᵢ²)}. */
    L2
}
