package io.dualflow.core;

/** An integrator that works on the {@link Structure} of the field, and so knows how the solution depends on the data. */
public interface Linearizing extends Integrator {
    /** Returns whether it takes this field's derivative into account. Its steps then need no Lipschitz constant to be safe. */
    boolean linearizes(VectorField field);

    /** Returns {@code Σ ∂(K x)ᵢ/∂bᵢ} of the first equation after the last step, if it {@link #linearizes} the field. */
    double freedom(RunState state);

    /**
     * Returns the spread of an earlier state of the first equation, if it {@link #linearizes} the field.
     *
     * @param samples how many there are, less the unknown terms
     */
    Spread spread(VectorField field, Snapshot state, int samples);

    /** Returns what the steps have cost beside evaluations. */
    Findings findings(RunState state);
}
