package io.dualflow.operators.matrix;

import io.dualflow.core.Space;

/** The stored entries of a matrix {@code M}, with its plain products. */
sealed interface Entries permits DenseEntries, SparseEntries {

    /** Writes {@code y = M x}. */
    void multiply(double[] x, double[] y);

    /** Writes {@code x = Mᵀ y}. */
    void multiplyTransposed(double[] y, double[] x);

    /** Returns the squared norm of each column in a space. */
    double[] squaredColumnNorms(Space range);
}
