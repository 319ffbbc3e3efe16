package io.dualflow.regularizers;

import io.dualflow.core.Bounds;
import io.dualflow.core.Space;
import java.util.stream.IntStream;

/** The three passes of {@link ImageTv} over one line, in plain Java. The vector twin takes over the start of a line. */
sealed class TvKernel permits VectorTvKernel {
    /** With momentum a step is stable up to 4/3 of the textbook's, and the gap certifies whatever it reaches. */
    private static final double OVERSTEP = 1.25;

    final TvGrid grid;
    final double beta;
    final Bounds bounds;
    final double threshold;
    final double curvature;

    /** Huber's term {@code −ε p} is taken implicitly: the field is divided by this, or by its length if that is more. */
    final double damping;

    /** The step of the ascent: {@code ‖∇‖²} is below 4 for each axis. */
    final double step;

    final int along;
    final int across;
    final int through;
    private final Space space;

    TvKernel(Space space, TvGrid grid, TvTerms terms) {
        this.space = space;
        this.grid = grid;
        beta = terms.beta();
        bounds = terms.bounds();
        threshold = terms.threshold();
        curvature = terms.curvature();
        double lightest = space.isWeighted()
                ? IntStream.range(0, space.size())
                        .mapToDouble(space::weight)
                        .min()
                        .orElseThrow()
                : 1;
        step = OVERSTEP * lightest / (4 * grid.dimensions() * beta);
        damping = 1 + step * threshold;
        along = grid.component(0);
        across = grid.component(1);
        through = grid.component(2);
    }

    /** Writes the {@code x} that belongs to a field. */
    void primal(double[] xi, double[] field, double[] x, int line) {
        primalFrom(line * grid.columns(), xi, field, x, line);
    }

    final void primalFrom(int start, double[] xi, double[] field, double[] x, int line) {
        int columns = grid.columns();
        for (int i = start; i < (line + 1) * columns; i++) {
            double divergence =
                    field[along + i] - field[along + i - 1] + field[across + i] - field[across + i - columns];
            if (grid.isVolume()) {
                divergence += field[through + i] - field[through + i - grid.plane()];
            }
            x[i] = bounds.clip(beta * (xi[i] + divergence / space.weight(i)));
        }
    }

    /** Moves the extrapolated field up the gradient of {@code x}, projects it on the unit ball, and extrapolates. */
    void ascend(double[] x, double[] field, double[] ahead, double momentum, int line) {
        ascendFrom(line * grid.columns(), x, field, ahead, momentum, line);
    }

    final void ascendFrom(int start, double[] x, double[] field, double[] ahead, double momentum, int line) {
        int last = (line + 1) * grid.columns() - 1;
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        for (int i = start; i <= last; i++) {
            double a = ahead[along + i] + step * (x[Math.min(i + 1, last)] - x[i]);
            double b = ahead[across + i] + step * (x[i + down] - x[i]);
            double c = grid.isVolume() ? ahead[through + i] + step * (x[i + deeper] - x[i]) : 0;
            double squared = a * a + b * b + c * c;
            double shrink = squared > damping * damping ? 1 / Math.sqrt(squared) : 1 / damping;
            store(a * shrink, field, ahead, momentum, along + i);
            store(b * shrink, field, ahead, momentum, across + i);
            if (grid.isVolume()) {
                store(c * shrink, field, ahead, momentum, through + i);
            }
        }
    }

    private static void store(double value, double[] field, double[] ahead, double momentum, int index) {
        ahead[index] = value + momentum * (value - field[index]);
        field[index] = value;
    }

    /** Writes the line's share of {@code TV(x)} and of {@code ⟨p, ∇x⟩ − ε‖p‖²/2}. */
    void measure(double[] x, double[] field, double[] sums, int line) {
        measureFrom(line * grid.columns(), x, field, sums, line);
    }

    final void measureFrom(int start, double[] x, double[] field, double[] sums, int line) {
        int last = (line + 1) * grid.columns() - 1;
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        double variation = 0;
        double pairing = 0;
        for (int i = start; i <= last; i++) {
            double a = x[Math.min(i + 1, last)] - x[i];
            double b = x[i + down] - x[i];
            double c = x[i + deeper] - x[i];
            double length = Math.sqrt(a * a + b * b + c * c);
            double soft = Math.min(length, threshold);
            variation += length - soft + curvature * soft * soft;
            double p = field[along + i];
            double q = field[across + i];
            double r = deeper == 0 ? 0 : field[through + i];
            pairing += (a - threshold / 2 * p) * p + (b - threshold / 2 * q) * q + (c - threshold / 2 * r) * r;
        }
        sums[2 * line] = variation;
        sums[2 * line + 1] = pairing;
    }
}
