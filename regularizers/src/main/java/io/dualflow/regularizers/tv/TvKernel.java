package io.dualflow.regularizers.tv;

/** The passes of one call of {@link ImageTv}, each over one line of its {@link TvGrid}. */
sealed interface TvKernel permits PlainTvKernel, VectorTvKernel {

    /** Each twin saves its field in a form of its own, and takes the other's over, so that a run can be resumed with either. */
    String FIELD = "field";

    String PADDED_FIELD = "single-field";

    /** Takes the line's {@code ξ} in, and sets the extrapolated field to the field. */
    void begin(int line);

    /** Finds the {@code x} that belongs to the extrapolated field, or else to the field. */
    void primal(int line, boolean extrapolated);

    /** Writes the line's share of {@code TV(x)} and of {@code ⟨p, ∇x⟩ − ε‖p‖²/2}, both in any one unit. */
    void measure(int line, double[] sums);

    /** Hands the line's {@code x} out. */
    void finish(int line);

    /** Moves the extrapolated field up the gradient of {@code x}, projects it on the unit ball, and extrapolates. */
    void ascend(int line, double momentum);
}
