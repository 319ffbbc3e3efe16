package io.dualflow.regularizers.tv;

/** The passes of one call of {@link ImageTv}, each over one line of its {@link TvGrid}. */
sealed interface TvKernel permits PlainTvKernel, VectorTvKernel {

    /**
     * The names under which the plain and the vector kernel save their dual fields. Each kernel also reads the other's,
     * so that a run can be resumed with either.
     */
    String FIELD = "field";

    String PADDED_FIELD = "single-field";

    /** Loads the line's {@code ξ}, and sets the extrapolated field to the field. */
    void begin(int line);

    /** Finds the {@code x} that belongs to the extrapolated field, or else to the field. */
    void primal(int line, boolean extrapolated);

    /** Writes the line's share of {@code TV(x)} and of {@code ⟨p, ∇x⟩ − ε‖p‖²/2}, both in any one unit. */
    void measure(int line, double[] sums);

    /** Writes the line's {@code x} to the caller's array. */
    void finish(int line);

    /** Moves the extrapolated field up the gradient of {@code x}, projects it on the unit ball, and extrapolates. */
    void ascend(int line, double momentum);
}
