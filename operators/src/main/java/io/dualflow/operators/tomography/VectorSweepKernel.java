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
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int k = from; k < to; k += SPECIES.length()) {
            DoubleVector phase = load(phases, k);
            DoubleVector past = phase.add(first);
            DoubleVector far = phase.add(second);
            DoubleVector own = load(pixels, origin + k);
            DoubleVector next = load(pixels, origin + k + 1);
            next.sub(own)
                    .mul(past.blend(zero, past.lt(zero)).blend(one, one.lt(past)))
                    .add(load(pixels, origin + k + 2).sub(next).mul(far.blend(zero, far.lt(zero))))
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
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int k = from; k < to; k += SPECIES.length()) {
            DoubleVector past = load(phases, k).add(first);
            DoubleVector phaseBefore = load(phases, k - 1);
            DoubleVector pastBefore = phaseBefore.add(first);
            DoubleVector farBefore = phaseBefore.add(second);
            DoubleVector farEarlier = load(phases, k - 2).add(second);
            DoubleVector own = one.sub(past.blend(zero, past.lt(zero)).blend(one, one.lt(past)));
            DoubleVector middle = pastBefore
                    .blend(zero, pastBefore.lt(zero))
                    .blend(one, one.lt(pastBefore))
                    .sub(farBefore.blend(zero, farBefore.lt(zero)));
            load(cells, at + k)
                    .mul(own)
                    .add(load(cells, at + k - 1).mul(middle))
                    .add(load(cells, at + k - 2).mul(farEarlier.blend(zero, farEarlier.lt(zero))))
                    .add(load(pixels, origin + k))
                    .intoArray(pixels, origin + k);
        }
    }

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }
}
