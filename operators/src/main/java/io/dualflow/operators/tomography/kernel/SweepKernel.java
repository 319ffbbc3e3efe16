package io.dualflow.operators.tomography.kernel;

/**
 * The inner loops of a {@link Sweep}, in plain Java. Each takes two lines, which share its loads of the cells. Cell
 * {@code k} has its phase at {@code phases[k]}, its value at {@code cells[at + k]} and its own pixels at
 * {@code pixels[one + k]} and {@code pixels[two + k]}. The vector subclass may run past the end of a range, to the end
 * of a vector.
 *
 * <p>A line has two edges in {@code edges}. With {@code a} and {@code b} for the phase plus each, the share of a ray
 * beyond its own pixel is {@code ½ + |a| − |a − ½|}, and beyond the next {@code b + |b|}. These are {@code 2a} and
 * {@code 2b} clamped between 0 and 1, without the comparisons that Java 17 compiles badly for wide vectors.
 */
public sealed class SweepKernel permits VectorSweepKernel {

    static final int MOST_LANES = 16;

    /** Adds to each cell what its ray meets on these lines. */
    void gather(float[] pixels, int one, int two, Sweep sweep, int line, float[] cells, int at, int from, int to) {
        for (int which = 0; which < 2; which++) {
            int origin = which == 0 ? one : two;
            float first = sweep.edges[2 * (line + which)];
            float second = sweep.edges[2 * (line + which) + 1];
            for (int k = from; k < to; k++) {
                float a = sweep.phases[k] + first;
                float b = sweep.phases[k] + second;
                float own = pixels[origin + k];
                float next = pixels[origin + k + 1];
                cells[at + k] += (next - own) * (Math.abs(a) - Math.abs(a - 0.5f) + 0.5f)
                        + (pixels[origin + k + 2] - next) * (Math.abs(b) + b)
                        + own;
            }
        }
    }

    /** Adds each cell to its own pixels, and what the rays leave beyond those to their second lines. */
    void scatter(Lines lines, int one, int two, Sweep sweep, int line, float[] cells, int at, int from, int to) {
        for (int which = 0; which < 2; which++) {
            int origin = which == 0 ? one : two;
            float first = sweep.edges[2 * (line + which)];
            float second = sweep.edges[2 * (line + which) + 1];
            for (int k = from; k < to; k++) {
                float a = sweep.phases[k] + first;
                float b = sweep.phases[k - 1] + second;
                lines.values[origin + k] += cells[at + k];
                lines.values[origin + lines.beyond + k] += cells[at + k] * (Math.abs(a) - Math.abs(a - 0.5f) + 0.5f)
                        + cells[at + k - 1] * (Math.abs(b) + b);
            }
        }
    }

    /** Moves what was left beyond each pixel of a line on to the next. */
    public void settle(float[] pixels, int origin, int beyond, int length) {
        for (int i = origin; i < origin + length; i++) {
            pixels[i] += pixels[beyond + i - 1] - pixels[beyond + i];
        }
    }
}
