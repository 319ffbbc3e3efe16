package io.dualflow.operators.tomography;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link SweepKernel}. */
final class VectorSweepKernel extends SweepKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > MOST_LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    private VectorSweepKernel() {}

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    static SweepKernel create() {
        return new VectorSweepKernel();
    }

    @Override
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
        for (int k = from; k < to; k += SPECIES.length()) {
            DoubleVector phase = load(phases, k);
            DoubleVector a = phase.add(first);
            DoubleVector b = phase.add(second);
            DoubleVector own = load(pixels, origin + k);
            DoubleVector next = load(pixels, origin + k + 1);
            next.sub(own)
                    .mul(a.abs().sub(a.sub(0.5).abs()).add(0.5))
                    .add(load(pixels, origin + k + 2).sub(next).mul(b.abs().add(b)))
                    .add(own)
                    .add(load(cells, at + k))
                    .intoArray(cells, at + k);
        }
    }

    @Override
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
        for (int k = from; k < to; k += SPECIES.length()) {
            DoubleVector a = load(phases, k).add(first);
            DoubleVector b = load(phases, k - 1).add(second);
            load(cells, at + k)
                    .mul(a.abs().sub(a.sub(0.5).abs()))
                    .add(load(cells, at + k - 1).mul(b.abs().add(b)))
                    .add(load(cells, tails + k))
                    .add(load(pixels, origin + k))
                    .intoArray(pixels, origin + k);
        }
    }

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }
}
