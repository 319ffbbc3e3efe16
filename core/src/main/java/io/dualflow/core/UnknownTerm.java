package io.dualflow.core;

/**
 * Something in the data whose shape is known but whose size is not, such as a baseline or one view's offset. It is a
 * column of {@code B} in {@code y = A x + B c}.
 *
 * @param first the row-major index of the first sample that it touches
 * @param shape its values from there on; it is 0 elsewhere
 */
public record UnknownTerm(int first, double[] shape) {}
