package io.dualflow.operators.tomography.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twin of {@link TapKernel}. The slope is near 1, so the inputs of a vector of outputs are a few shifted
 * copies of one run, each under a weight that is 0 in the lanes that it does not reach. That needs no gather, which
 * Java 17 compiles badly.
 */
public final class VectorTapKernel extends TapKernel {

    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > MOST_LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    /** Places are fixed-point numbers with 32 binary places. */
    private static final double ONE = 0x1p32;

    private static final float[] LANES = new float[MOST_LANES];

    static {
        for (int i = 0; i < MOST_LANES; i++) {
            LANES[i] = i;
        }
    }

    private VectorTapKernel() {}

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    public static TapKernel create() {
        return new VectorTapKernel();
    }

    @Override
    public void resample(Column in, Column out, double start, double slope, double sharpness, float gain) {
        double reach = 1 / sharpness;
        double drift = (SPECIES.length() - 1) * (slope - 1);
        // How far the first tap can lie before the first lane's place.
        double lead = reach - 1 - Math.min(0, drift);
        double taps = 2 * reach + Math.abs(drift);
        // Rounded once for all passes, or two of them could take the same tap.
        long first = (long) ((start - lead) * ONE);
        for (int done = 0; done < taps; done += 4) {
            pass(
                    in,
                    out,
                    first + ((long) done << 32),
                    slope,
                    (float) (lead - done),
                    (float) sharpness,
                    gain,
                    taps - done > 3);
        }
    }

    /**
     * Adds three or four taps. They begin at the floor of {@code first + slope · i}, which is {@code lead} before the
     * place itself.
     */
    private static void pass(
            Column in, Column out, long first, double slope, float lead, float sharpness, float gain, boolean four) {
        float[] source = in.values;
        float[] target = out.values;
        FloatVector lanes = load(LANES, 0).mul((float) (slope - 1)).add(lead).mul(sharpness);
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        FloatVector apart = FloatVector.broadcast(SPECIES, sharpness);
        FloatVector half = FloatVector.broadcast(SPECIES, gain / 2);
        float perUnit = sharpness * 0x1p-24f;
        long step = (long) (slope * SPECIES.length() * ONE);
        long place = first;
        for (int i = 0; i < out.length; i += SPECIES.length(), place += step) {
            int tap = (int) (place >> 32);
            if (tap < -ROOM || tap >= in.length) {
                continue;
            }
            int at = in.origin + tap;
            FloatVector offset = lanes.add(((int) place >>> 8) * perUnit);
            FloatVector weight = one.sub(offset.abs());
            FloatVector sum = weight.add(weight.abs()).mul(load(source, at));
            offset = offset.sub(apart);
            weight = one.sub(offset.abs());
            sum = weight.add(weight.abs()).mul(load(source, at + 1)).add(sum);
            offset = offset.sub(apart);
            weight = one.sub(offset.abs());
            sum = weight.add(weight.abs()).mul(load(source, at + 2)).add(sum);
            if (four) {
                weight = one.sub(offset.sub(apart).abs());
                sum = weight.add(weight.abs()).mul(load(source, at + 3)).add(sum);
            }
            sum.mul(half).add(load(target, out.origin + i)).intoArray(target, out.origin + i);
        }
    }

    @Override
    public void mix(Column in, int next, float share, Column out) {
        for (int i = 0; i < in.length; i += SPECIES.length()) {
            FloatVector own = load(in.values, in.origin + i);
            load(in.values, in.origin + next + i).sub(own).mul(share).add(own).intoArray(out.values, out.origin + i);
        }
    }

    @Override
    public void share(Column in, Column out, int next, float share) {
        for (int i = 0; i < in.length; i += SPECIES.length()) {
            FloatVector value = load(in.values, in.origin + i);
            FloatVector beyond = value.mul(share);
            value.sub(beyond).add(load(out.values, out.origin + i)).intoArray(out.values, out.origin + i);
            beyond.add(load(out.values, out.origin + next + i)).intoArray(out.values, out.origin + next + i);
            FloatVector.zero(SPECIES).intoArray(in.values, in.origin + i);
        }
    }

    private static FloatVector load(float[] values, int index) {
        return FloatVector.fromArray(SPECIES, values, index);
    }
}
