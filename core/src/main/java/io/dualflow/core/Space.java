package io.dualflow.core;

import io.dualflow.core.internal.data.Observations;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Row-major arrays of one shape, with the inner product {@code ⟨a, b⟩ = Σ wᵢaᵢbᵢ}. With quadrature weights, sums are
 * integrals, and results do not depend on how fine the grid is. Vectors are plain {@code double[]}.
 */
public final class Space {
    private final int[] shape;
    private final int size;
    private final double @Nullable [] weights;
    private final double @Nullable [] grid;

    private Space(int[] shape, double @Nullable [] weights, double @Nullable [] grid) {
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(length -> length < 1)) {
            throw new InputException(
                    "A space needs at least one point on each axis, but has the shape " + Arrays.toString(shape) + ".");
        }
        this.shape = shape.clone();
        size = Heap.arrayLength(
                "An array of " + NumericArray.describe(shape),
                Arrays.stream(shape).asLongStream().toArray());
        this.weights = weights == null || Arrays.stream(weights).allMatch(w -> w == 1) ? null : weights.clone();
        this.grid = grid == null ? null : grid.clone();
        if (weights != null
                && (weights.length != size || !Arrays.stream(weights).allMatch(w -> w > 0 && Double.isFinite(w)))) {
            throw new InputException("A space of " + this + " needs " + size + " positive, finite weights.");
        }
    }

    /** Returns the space of this shape in which every weight is 1. */
    public static Space of(int... shape) {
        return new Space(shape, null, null);
    }

    /** Returns the space of this shape with one positive weight for each point. */
    public static Space weighted(int[] shape, double[] weights) {
        return new Space(shape, weights, null);
    }

    /** Returns the space of functions sampled at these points, with these quadrature weights. */
    public static Space sampled(double[] grid, double[] weights) {
        return new Space(new int[] {grid.length}, weights, grid);
    }

    /** Returns the length of each axis. */
    public int[] shape() {
        return shape.clone();
    }

    /** Returns the length of a vector. */
    public int size() {
        return size;
    }

    /** Returns the weight of one point. */
    public double weight(int index) {
        return weights == null ? 1 : weights[index];
    }

    /** Returns whether any weight differs from 1. */
    public boolean isWeighted() {
        return weights != null;
    }

    /** Returns the coordinates of the points, if this is a space of sampled functions. */
    public Optional<double[]> grid() {
        return Optional.ofNullable(grid).map(double[]::clone);
    }

    /** Returns {@code Σ wᵢaᵢbᵢ}. */
    public double inner(double[] a, double[] b) {
        Observations.requireSize(this, a, "A vector");
        Observations.requireSize(this, b, "A vector");
        double sum = 0;
        if (weights == null) {
            for (int i = 0; i < size; i++) {
                sum += a[i] * b[i];
            }
        } else {
            for (int i = 0; i < size; i++) {
                sum += weights[i] * a[i] * b[i];
            }
        }
        return sum;
    }

    /** Returns the norm of the inner product. */
    public double norm(double[] x) {
        return Math.sqrt(inner(x, x));
    }

    /** Returns the L¹ or L² norm. */
    public double norm(double[] x, Norm norm) {
        if (norm == Norm.L2) {
            return norm(x);
        }
        Observations.requireSize(this, x, "A vector");
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += weight(i) * Math.abs(x[i]);
        }
        return sum;
    }

    /**
     * Returns whether an array of this shape is a vector here: the same but for axes of length 1, or one of the two
     * flat.
     */
    public boolean holds(int... other) {
        int[] ours = Arrays.stream(shape).filter(length -> length != 1).toArray();
        int[] theirs = Arrays.stream(other).filter(length -> length != 1).toArray();
        return Arrays.equals(ours, theirs)
                || ((ours.length == 1 || theirs.length == 1)
                        && Arrays.stream(theirs).asDoubleStream().reduce(1, (a, b) -> a * b) == size);
    }

    /** Spaces are equal when their shapes and weights are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Space space
                && Arrays.equals(shape, space.shape)
                && Arrays.equals(weights, space.weights);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(shape) + Arrays.hashCode(weights);
    }

    @Override
    public String toString() {
        return NumericArray.describe(shape) + (isWeighted() ? " (weighted)" : "");
    }
}
