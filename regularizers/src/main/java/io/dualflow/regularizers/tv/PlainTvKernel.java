package io.dualflow.regularizers.tv;

import io.dualflow.core.Bounds;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;

/** The passes in plain Java and double precision, on any space. */
final class PlainTvKernel implements TvKernel {

    private final Space space;
    private final TvGrid grid;
    private final TvTerms terms;
    private final double[] xi;
    private final double[] x;
    private final double[] field;
    private final double[] ahead;
    private final int along;
    private final int across;
    private final int through;

    PlainTvKernel(Space space, TvGrid grid, TvTerms terms, double[] xi, double[] x, RunState state) {
        this.space = space;
        this.grid = grid;
        this.terms = terms;
        this.xi = xi;
        this.x = x;
        field = state.array(FIELD, grid.fieldLength());
        state.take(PADDED_FIELD)
                .ifPresent(saved -> System.arraycopy(grid.padded().carry(saved, grid), 0, field, 0, field.length));
        ahead = state.scratch("ahead", field.length);
        along = grid.component(0);
        across = grid.component(1);
        through = grid.component(2);
    }

    @Override
    public void begin(int line) {
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            int start = grid.component(axis) + line * grid.columns();
            System.arraycopy(field, start, ahead, start, grid.columns());
        }
    }

    @Override
    public void primal(int line, boolean extrapolated) {
        double[] p = extrapolated ? ahead : field;
        int columns = grid.columns();
        Bounds bounds = terms.bounds();
        for (int i = line * columns; i < (line + 1) * columns; i++) {
            double divergence = p[along + i] - p[along + i - 1] + p[across + i] - p[across + i - columns];
            if (grid.isVolume()) {
                divergence += p[through + i] - p[through + i - grid.plane()];
            }
            x[i] = bounds.clip(terms.beta() * (xi[i] + divergence / space.weight(i)));
        }
    }

    @Override
    public void ascend(int line, double momentum) {
        int last = (line + 1) * grid.columns() - 1;
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        double step = terms.step();
        double damping = terms.damping();
        for (int i = line * grid.columns(); i <= last; i++) {
            double a = ahead[along + i] + step * (x[Math.min(i + 1, last)] - x[i]);
            double b = ahead[across + i] + step * (x[i + down] - x[i]);
            double c = grid.isVolume() ? ahead[through + i] + step * (x[i + deeper] - x[i]) : 0;
            double squared = a * a + b * b + c * c;
            double shrink = squared > damping * damping ? 1 / Math.sqrt(squared) : 1 / damping;
            store(a * shrink, momentum, along + i);
            store(b * shrink, momentum, across + i);
            if (grid.isVolume()) {
                store(c * shrink, momentum, through + i);
            }
        }
    }

    private void store(double value, double momentum, int index) {
        ahead[index] = value + momentum * (value - field[index]);
        field[index] = value;
    }

    @Override
    public void measure(int line, double[] sums) {
        int last = (line + 1) * grid.columns() - 1;
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        double threshold = terms.threshold();
        double curvature = terms.curvature();
        double variation = 0;
        double pairing = 0;
        for (int i = line * grid.columns(); i <= last; i++) {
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

    @Override
    public void finish(int line) {}
}
