package io.dualflow.regularizers;

import io.dualflow.core.Bounds;
import io.dualflow.core.Norm;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;

/**
 * {@code ‖x‖²/(2β) + TV(x)} on an image or a volume, plain or in Huber's form. {@code ∇R*} is a denoising problem, solved on its dual by Beck and
 * Teboulle's fast gradient projection, starting from the last call's field {@code p}.
 *
 * <p>Any {@code |p| ≤ 1} gives {@code x = clip(β(ξ + div p / w))}, and the gap {@code TV(x) − ⟨p, ∇x⟩} bounds its error:
 * {@code ‖x − ∇R*(ξ)‖² ≤ 2β · gap}. The iteration ends when the gap is small beside {@code TV(x)}.
 */
final class ImageTv implements Regularizer {
    /** Measuring the gap costs about one iteration. */
    private static final int CHECK_EVERY = 10;

    private final Space space;
    private final TvGrid grid;
    private final double beta;
    private final Bounds bounds;
    private final double tolerance;
    private final int maxIterations;
    private final TvKernel kernel;

    ImageTv(Space space, TvGrid grid, TvTerms terms, double tolerance, int maxIterations, boolean vector) {
        this.space = space;
        this.grid = grid;
        beta = terms.beta();
        bounds = terms.bounds();
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        kernel = vector ? VectorTvKernel.of(space, grid, terms) : new TvKernel(space, grid, terms);
    }

    @Override
    public double value(double[] x) {
        if (!bounds.hold(x)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sums = measure(x, new double[grid.fieldLength()], new double[2 * grid.lines()]);
        return space.inner(x, x) / (2 * beta) + sums[0];
    }

    @Override
    public void conjugateGradient(double[] xi, double[] x, RunState state) {
        double[] field = state.array("field", grid.fieldLength());
        double[] ahead = state.scratch("ahead", field.length);
        Parallel.forRange(field.length, 1, (from, to) -> System.arraycopy(field, from, ahead, from, to - from));
        double pace = 1;
        double[] momenta = state.scratch("momenta", CHECK_EVERY);
        for (int done = 0; done < maxIterations; ) {
            int count = Math.min(CHECK_EVERY, maxIterations - done);
            for (int k = 0; k < count; k++) {
                double nextPace = (1 + Math.sqrt(1 + 4 * pace * pace)) / 2;
                momenta[k] = (pace - 1) / nextPace;
                pace = nextPace;
            }
            new Wavefront(grid, kernel, xi, x, field, ahead, momenta).run(count);
            // Not shared with measure(): Parallel tells loops apart by their class, to compile each kernel only once.
            Parallel.forRange(grid.lines(), 2L * grid.columns(), (from, to) -> {
                for (int line = from; line < to; line++) {
                    kernel.primal(xi, field, x, line);
                }
            });
            done += count;
            if (done < maxIterations && isAccurate(x, field, state)) {
                return;
            }
        }
    }

    private boolean isAccurate(double[] x, double[] field, RunState state) {
        double[] sums = measure(x, field, state.scratch("sums", 2 * grid.lines()));
        return sums[0] - sums[1] <= tolerance * sums[0];
    }

    /** Leaves {@code TV(x)} and {@code ⟨p, ∇x⟩} in the first two sums. */
    private double[] measure(double[] x, double[] field, double[] sums) {
        Parallel.forRange(grid.lines(), 2L * grid.columns(), (from, to) -> {
            for (int line = from; line < to; line++) {
                kernel.measure(x, field, sums, line);
            }
        });
        for (int i = 2; i < sums.length; i++) {
            sums[i % 2] += sums[i];
        }
        return sums;
    }

    @Override
    public Convexity convexity() {
        return new Convexity(1 / (2 * beta), Norm.L2);
    }
}
