package io.dualflow.operators.tomography.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link SweepKernel}. */
public final class VectorSweepKernel extends SweepKernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > MOST_LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    private VectorSweepKernel() {}

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    public static SweepKernel create() {
        return new VectorSweepKernel();
    }

    @Override
    void gather(float[] pixels, int one, int two, Sweep sweep, int line, float[] cells, int at, int from, int to) {
        float[] phases = sweep.phases;
        FloatVector firstOfOne = FloatVector.broadcast(SPECIES, sweep.edges[2 * line]);
        FloatVector secondOfOne = FloatVector.broadcast(SPECIES, sweep.edges[2 * line + 1]);
        FloatVector firstOfTwo = FloatVector.broadcast(SPECIES, sweep.edges[2 * line + 2]);
        FloatVector secondOfTwo = FloatVector.broadcast(SPECIES, sweep.edges[2 * line + 3]);
        for (int k = from; k < to; k += SPECIES.length()) {
            FloatVector phase = load(phases, k);
            FloatVector a = phase.add(firstOfOne);
            FloatVector b = phase.add(secondOfOne);
            FloatVector own = load(pixels, one + k);
            FloatVector next = load(pixels, one + k + 1);
            FloatVector sum = next.sub(own)
                    .mul(a.abs().sub(a.sub(0.5f).abs()).add(0.5f))
                    .add(load(pixels, one + k + 2).sub(next).mul(b.abs().add(b)))
                    .add(own);
            a = phase.add(firstOfTwo);
            b = phase.add(secondOfTwo);
            own = load(pixels, two + k);
            next = load(pixels, two + k + 1);
            next.sub(own)
                    .mul(a.abs().sub(a.sub(0.5f).abs()).add(0.5f))
                    .add(load(pixels, two + k + 2).sub(next).mul(b.abs().add(b)))
                    .add(own)
                    .add(sum)
                    .add(load(cells, at + k))
                    .intoArray(cells, at + k);
        }
    }

    @Override
    void scatter(Lines lines, int one, int two, Sweep sweep, int line, float[] cells, int at, int from, int to) {
        float[] phases = sweep.phases;
        float[] pixels = lines.values;
        int beyond = lines.beyond;
        FloatVector firstOfOne = FloatVector.broadcast(SPECIES, sweep.edges[2 * line]);
        FloatVector secondOfOne = FloatVector.broadcast(SPECIES, sweep.edges[2 * line + 1]);
        FloatVector firstOfTwo = FloatVector.broadcast(SPECIES, sweep.edges[2 * line + 2]);
        FloatVector secondOfTwo = FloatVector.broadcast(SPECIES, sweep.edges[2 * line + 3]);
        for (int k = from; k < to; k += SPECIES.length()) {
            FloatVector phase = load(phases, k);
            FloatVector earlierPhase = load(phases, k - 1);
            FloatVector own = load(cells, at + k);
            FloatVector earlier = load(cells, at + k - 1);
            FloatVector a = phase.add(firstOfOne);
            FloatVector b = earlierPhase.add(secondOfOne);
            own.add(load(pixels, one + k)).intoArray(pixels, one + k);
            own.mul(a.abs().sub(a.sub(0.5f).abs()).add(0.5f))
                    .add(earlier.mul(b.abs().add(b)))
                    .add(load(pixels, one + beyond + k))
                    .intoArray(pixels, one + beyond + k);
            a = phase.add(firstOfTwo);
            b = earlierPhase.add(secondOfTwo);
            own.add(load(pixels, two + k)).intoArray(pixels, two + k);
            own.mul(a.abs().sub(a.sub(0.5f).abs()).add(0.5f))
                    .add(earlier.mul(b.abs().add(b)))
                    .add(load(pixels, two + beyond + k))
                    .intoArray(pixels, two + beyond + k);
        }
    }

    @Override
    public void settle(float[] pixels, int origin, int beyond, int length) {
        for (int i = origin; i < origin + length; i += SPECIES.length()) {
            load(pixels, beyond + i - 1)
                    .sub(load(pixels, beyond + i))
                    .add(load(pixels, i))
                    .intoArray(pixels, i);
        }
    }

    private static FloatVector load(float[] values, int index) {
        return FloatVector.fromArray(SPECIES, values, index);
    }
}
