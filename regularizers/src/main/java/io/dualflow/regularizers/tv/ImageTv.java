package io.dualflow.regularizers.tv;

import io.dualflow.core.Norm;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;

/**
 * {@code ‖x‖²/(2β) + TV(x)} on an image or a volume, plain or in Huber's form. {@code ∇R*} is a denoising problem,
 * solved on its dual by Beck and Teboulle's fast gradient projection, starting from the last call's field {@code p}.
 *
 * <p>Any {@code |p| ≤ 1} gives {@code x = clip(β(ξ + div p / w))}, and the gap {@code TV(x) − ⟨p, ∇x⟩} bounds its
 * error: {@code ‖x − ∇R*(ξ)‖² ≤ 2β · gap}. The iteration ends when the gap is small beside {@code TV(x)}.
 */
final class ImageTv implements Regularizer {
    /** Measuring the gap costs about one iteration. */
    private static final int CHECK_EVERY = 10;

    /**
     * The least tolerance for the vector kernel. A smaller gap is lost in the rounding of single precision, so the
     * plain kernel is used.
     */
    private static final double CLOSEST_IN_SINGLE = 1e-4;

    private final Space space;
    private final TvGrid grid;
    private final TvTerms terms;
    private final double tolerance;
    private final int maxIterations;
    private final boolean vector;

    ImageTv(Space space, TvGrid grid, TvTerms terms, double tolerance, int maxIterations, boolean vector) {
        this.space = space;
        this.grid = grid;
        this.terms = terms;
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        // A tolerance of 0 asks for a fixed count of iterations, and not for a gap.
        this.vector = vector && (tolerance == 0 || tolerance >= CLOSEST_IN_SINGLE);
    }

    @Override
    public double value(double[] x) {
        if (!terms.bounds().hold(x)) {
            return Double.POSITIVE_INFINITY;
        }
        RunState empty = new RunState();
        return space.inner(x, x) / (2 * terms.beta())
                + measure(new PlainTvKernel(space, grid, terms, x, x, empty), empty)[0];
    }

    @Override
    public void conjugateGradient(double[] xi, double[] x, RunState state) {
        TvKernel kernel = vector
                ? VectorTvKernel.of(grid, terms, xi, x, state)
                : new PlainTvKernel(space, grid, terms, xi, x, state);
        // The loops share no code: Parallel tells them apart by their class, to compile each kernel only once.
        Parallel.forRange(grid.lines(), 2L * grid.columns(), (from, to) -> {
            for (int line = from; line < to; line++) {
                kernel.begin(line);
            }
        });
        iterate(kernel, state);
        Parallel.forRange(grid.lines(), 2L * grid.columns(), (from, to) -> {
            for (int line = from; line < to; line++) {
                kernel.finish(line);
            }
        });
    }

    private void iterate(TvKernel kernel, RunState state) {
        double pace = 1;
        double[] momenta = state.scratch("momenta", CHECK_EVERY);
        for (int done = 0; done < maxIterations; ) {
            int count = Math.min(CHECK_EVERY, maxIterations - done);
            for (int k = 0; k < count; k++) {
                double nextPace = (1 + Math.sqrt(1 + 4 * pace * pace)) / 2;
                momenta[k] = (pace - 1) / nextPace;
                pace = nextPace;
            }
            new Wavefront(grid, kernel, momenta).run(count);
            Parallel.forRange(grid.lines(), 2L * grid.columns(), (from, to) -> {
                for (int line = from; line < to; line++) {
                    kernel.primal(line, false);
                }
            });
            done += count;
            if (done < maxIterations && isAccurate(kernel, state)) {
                return;
            }
        }
    }

    private boolean isAccurate(TvKernel kernel, RunState state) {
        double[] sums = measure(kernel, state);
        return sums[0] - sums[1] <= tolerance * sums[0];
    }

    /** Returns {@code TV(x)} and {@code ⟨p, ∇x⟩} in the first two sums. */
    private double[] measure(TvKernel kernel, RunState state) {
        double[] sums = state.scratch("sums", 2 * grid.lines());
        Parallel.forRange(grid.lines(), 2L * grid.columns(), (from, to) -> {
            for (int line = from; line < to; line++) {
                kernel.measure(line, sums);
            }
        });
        for (int i = 2; i < sums.length; i++) {
            sums[i % 2] += sums[i];
        }
        return sums;
    }

    @Override
    public Convexity convexity() {
        return new Convexity(1 / (2 * terms.beta()), Norm.L2);
    }
}
