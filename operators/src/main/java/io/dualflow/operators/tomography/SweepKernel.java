package io.dualflow.operators.tomography;

/**
 * The inner loops of a {@link Sweep}, in plain Java. Cell {@code k} has its phase at {@code phases[k]}, its value at
 * {@code cells[at + k]} and its own pixel at {@code pixels[origin + k]}. A twin may run on to the end of a vector.
 *
 * <p>With {@code a = phase + first} and {@code b = phase + second}, the share of a ray beyond its own pixel is
 * {@code ½ + |a| − |a − ½|}, and beyond the next {@code b + |b|}. These are {@code 2a} and {@code 2b} held between 0 and
 * 1, without the comparisons that Java 17 compiles badly for wide vectors.
 */
sealed class SweepKernel permits VectorSweepKernel {
    static final int MOST_LANES = 8;

    /** Adds to each cell what its ray meets on this line. */
    void gather(
            double[] pixels,
            int origin,
            double[] phases,
            double[] cells,
            int at,
            int from,
            int to,
            double first,
            double second) {
        for (int k = from; k < to; k++) {
            double a = phases[k] + first;
            double b = phases[k] + second;
            double own = pixels[origin + k];
            double next = pixels[origin + k + 1];
            cells[at + k] += (next - own) * (Math.abs(a) - Math.abs(a - 0.5) + 0.5)
                    + (pixels[origin + k + 2] - next) * (Math.abs(b) + b)
                    + own;
        }
    }

    /** Adds to each pixel all that the rays leave beyond it. The cells' tails follow their values. */
    void scatter(
            double[] pixels,
            int origin,
            double[] phases,
            double[] cells,
            int at,
            int from,
            int to,
            double first,
            double second) {
        int tails = at + phases.length;
        for (int k = from; k < to; k++) {
            double a = phases[k] + first;
            double b = phases[k - 1] + second;
            pixels[origin + k] += cells[at + k] * (Math.abs(a) - Math.abs(a - 0.5))
                    + cells[at + k - 1] * (Math.abs(b) + b)
                    + cells[tails + k];
        }
    }
}
