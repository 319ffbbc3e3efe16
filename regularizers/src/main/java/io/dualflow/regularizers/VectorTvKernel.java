package io.dualflow.regularizers;

import io.dualflow.core.Space;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link TvKernel}, for spaces without weights. */
final class VectorTvKernel extends TvKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    private VectorTvKernel(Space space, TvGrid grid, double beta, Bounds bounds) {
        super(space, grid, beta, bounds);
    }

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    static TvKernel of(Space space, TvGrid grid, double beta, Bounds bounds) {
        return new VectorTvKernel(space, grid, beta, bounds);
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
        int end = line * grid.columns() + SPECIES.loopBound(grid.columns() - 1);
        for (int i = line * grid.columns(); i < end; i += SPECIES.length()) {
            DoubleVector here = load(x, i);
            DoubleVector a = load(x, i + 1).sub(here).mul(step).add(load(ahead, along + i));
            DoubleVector b = load(x, i + down).sub(here).mul(step).add(load(ahead, across + i));
            DoubleVector c = volume
                    ? load(x, i + deeper).sub(here).mul(step).add(load(ahead, through + i))
                    : DoubleVector.zero(SPECIES);
            DoubleVector squared = a.mul(a).add(b.mul(b)).add(c.mul(c));
            DoubleVector shrink = one.div(squared.blend(one, squared.lt(one)).sqrt());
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

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }
}
