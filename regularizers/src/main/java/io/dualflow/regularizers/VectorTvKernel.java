package io.dualflow.regularizers;

import io.dualflow.core.Space;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link TvKernel}, for spaces without weights. */
final class VectorTvKernel extends TvKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /** {@code reduceLanes} adds in another order once it is compiled, so lanes are added from here. */
    private static final ThreadLocal<double[]> LANES = ThreadLocal.withInitial(() -> new double[2 * SPECIES.length()]);

    /** A vector of steps, and then a 0. */
    private final double[] steps;

    private VectorTvKernel(Space space, TvGrid grid, TvTerms terms) {
        super(space, grid, terms);
        steps = new double[SPECIES.length() + 1];
        Arrays.fill(steps, 0, SPECIES.length(), step);
    }

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    static TvKernel of(Space space, TvGrid grid, TvTerms terms) {
        return new VectorTvKernel(space, grid, terms);
    }

    @Override
    void primal(double[] xi, double[] field, double[] x, int line) {
        int columns = grid.columns();
        int plane = grid.plane();
        boolean volume = grid.isVolume();
        DoubleVector lower = DoubleVector.broadcast(SPECIES, bounds.lower());
        DoubleVector upper = DoubleVector.broadcast(SPECIES, bounds.upper());
        int end = line * columns + SPECIES.loopBound(columns);
        for (int i = line * columns; i < end; i += SPECIES.length()) {
            DoubleVector divergence = load(field, along + i)
                    .sub(load(field, along + i - 1))
                    .add(load(field, across + i))
                    .sub(load(field, across + i - columns));
            if (volume) {
                divergence = divergence.add(load(field, through + i).sub(load(field, through + i - plane)));
            }
            DoubleVector free = load(xi, i).add(divergence).mul(beta);
            free.blend(lower, free.lt(lower)).blend(upper, upper.lt(free)).intoArray(x, i);
        }
        primalFrom(end, xi, field, x, line);
    }

    @Override
    void ascend(double[] x, double[] field, double[] ahead, double momentum, int line) {
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        boolean volume = grid.isVolume();
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector least = DoubleVector.broadcast(SPECIES, damping * damping);
        // The last pixel has no neighbor, so its step is 0. Only on the last line can that neighbor not even be read.
        int lineEnd = (line + 1) * grid.columns();
        int end = line * grid.columns() + SPECIES.loopBound(grid.columns() - (lineEnd == x.length ? 1 : 0));
        for (int i = line * grid.columns(); i < end; i += SPECIES.length()) {
            DoubleVector here = load(x, i);
            DoubleVector a = load(x, i + 1)
                    .sub(here)
                    .mul(load(steps, i + SPECIES.length() == lineEnd ? 1 : 0))
                    .add(load(ahead, along + i));
            DoubleVector b = load(x, i + down).sub(here).mul(step).add(load(ahead, across + i));
            DoubleVector c = volume
                    ? load(x, i + deeper).sub(here).mul(step).add(load(ahead, through + i))
                    : DoubleVector.zero(SPECIES);
            DoubleVector squared = a.mul(a).add(b.mul(b)).add(c.mul(c));
            DoubleVector shrink =
                    one.div(squared.blend(least, squared.lt(least)).sqrt());
            a = a.mul(shrink);
            a.sub(load(field, along + i)).mul(momentum).add(a).intoArray(ahead, along + i);
            a.intoArray(field, along + i);
            b = b.mul(shrink);
            b.sub(load(field, across + i)).mul(momentum).add(b).intoArray(ahead, across + i);
            b.intoArray(field, across + i);
            if (volume) {
                c = c.mul(shrink);
                c.sub(load(field, through + i)).mul(momentum).add(c).intoArray(ahead, through + i);
                c.intoArray(field, through + i);
            }
        }
        ascendFrom(end, x, field, ahead, momentum, line);
    }

    @Override
    void measure(double[] x, double[] field, double[] sums, int line) {
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        // With no next slice the third difference is 0, and any component will do to multiply it.
        int third = deeper == 0 ? along : through;
        DoubleVector variation = DoubleVector.zero(SPECIES);
        DoubleVector pairing = variation;
        DoubleVector knee = DoubleVector.broadcast(SPECIES, threshold);
        double half = threshold / 2;
        double deep = deeper == 0 ? 0 : half;
        int end = line * grid.columns() + SPECIES.loopBound(grid.columns() - 1);
        for (int i = line * grid.columns(); i < end; i += SPECIES.length()) {
            DoubleVector here = load(x, i);
            DoubleVector a = load(x, i + 1).sub(here);
            DoubleVector b = load(x, i + down).sub(here);
            DoubleVector c = load(x, i + deeper).sub(here);
            DoubleVector length = a.mul(a).add(b.mul(b)).add(c.mul(c)).sqrt();
            DoubleVector soft = knee.blend(length, length.lt(knee));
            variation = variation.add(length.sub(soft).add(soft.mul(soft).mul(curvature)));
            DoubleVector p = load(field, along + i);
            DoubleVector q = load(field, across + i);
            DoubleVector r = load(field, third + i);
            pairing = pairing.add(a.sub(p.mul(half))
                    .mul(p)
                    .add(b.sub(q.mul(half)).mul(q))
                    .add(c.sub(r.mul(deep)).mul(r)));
        }
        double[] lanes = LANES.get();
        variation.intoArray(lanes, 0);
        pairing.intoArray(lanes, SPECIES.length());
        measureFrom(end, x, field, sums, line);
        for (int lane = 0; lane < lanes.length; lane++) {
            sums[2 * line + lane / SPECIES.length()] += lanes[lane];
        }
    }

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }
}
