package io.dualflow.regularizers.tv;

import io.dualflow.core.RunState;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twin of {@link PlainTvKernel}, in single precision, for spaces without weights. It holds {@code x/β}, so
 * that the user's units cannot overflow. Lines are padded to whole vectors; nothing flows into the padding, whose field
 * stays 0.
 */
final class VectorTvKernel implements TvKernel {

    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > TvGrid.PADDING
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    /** Adding this and taking it away drops what would decay into denormal numbers, which are slow. */
    private static final float FLUSH = 0x1p-20f;

    /** {@code reduceLanes} adds in another order once it is compiled, so lanes are added from here. */
    private static final ThreadLocal<float[]> LANES = ThreadLocal.withInitial(() -> new float[2 * SPECIES.length()]);

    private final TvGrid grid;
    private final int width;
    private final TvTerms terms;
    private final double[] given;
    private final double[] found;
    private final float[] xi;
    private final float[] x;
    private final float[] field;
    private final float[] ahead;

    /** 1 for each column that has a neighbor to its right, and else 0. */
    private final float[] linked;

    private final int along;
    private final int across;
    private final int through;

    private VectorTvKernel(TvGrid unpadded, TvTerms terms, double[] given, double[] found, RunState state) {
        width = unpadded.columns();
        grid = unpadded.padded();
        this.terms = terms;
        this.given = given;
        this.found = found;
        field = state.singles(PADDED_FIELD, grid.fieldLength());
        state.take(FIELD)
                .map(saved -> unpadded.carry(saved, grid))
                .ifPresent(saved -> IntStream.range(0, field.length).forEach(i -> field[i] = (float) saved[i]));
        ahead = state.singleScratch("ahead", field.length);
        xi = state.singleScratch("xi", grid.lines() * grid.columns());
        x = state.singleScratch("x", xi.length + 1);
        linked = state.singleScratch("linked", grid.columns());
        Arrays.fill(linked, 0, width - 1, 1);
        along = grid.component(0);
        across = grid.component(1);
        through = grid.component(2);
    }

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    static TvKernel of(TvGrid grid, TvTerms terms, double[] xi, double[] x, RunState state) {
        return new VectorTvKernel(grid, terms, xi, x, state);
    }

    @Override
    public void begin(int line) {
        int start = line * grid.columns();
        for (int i = 0; i < width; i++) {
            xi[start + i] = (float) given[line * width + i];
        }
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            int first = grid.component(axis) + start;
            // The compiler vectorizes this by itself. Written with vectors, it is compiled before their types are
            // known.
            for (int i = first; i < first + width; i++) {
                ahead[i] = field[i] + FLUSH - FLUSH;
            }
        }
    }

    @Override
    public void primal(int line, boolean extrapolated) {
        float[] p = extrapolated ? ahead : field;
        int columns = grid.columns();
        int plane = grid.plane();
        boolean volume = grid.isVolume();
        FloatVector lower =
                FloatVector.broadcast(SPECIES, (float) (terms.bounds().lower() / terms.beta()));
        FloatVector upper =
                FloatVector.broadcast(SPECIES, (float) (terms.bounds().upper() / terms.beta()));
        for (int i = line * columns; i < (line + 1) * columns; i += SPECIES.length()) {
            FloatVector divergence = load(p, along + i)
                    .sub(load(p, along + i - 1))
                    .add(load(p, across + i).sub(load(p, across + i - columns)));
            if (volume) {
                divergence = divergence.add(load(p, through + i).sub(load(p, through + i - plane)));
            }
            FloatVector free = load(xi, i).add(divergence);
            free.blend(lower, free.lt(lower)).blend(upper, upper.lt(free)).intoArray(x, i);
        }
    }

    @Override
    public void ascend(int line, double momentum) {
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        boolean volume = grid.isVolume();
        float step = (float) (terms.step() * terms.beta());
        float push = (float) momentum;
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        FloatVector least = FloatVector.broadcast(SPECIES, (float) (terms.damping() * terms.damping()));
        int start = line * grid.columns();
        for (int i = start; i < start + grid.columns(); i += SPECIES.length()) {
            FloatVector here = load(x, i);
            FloatVector a = load(x, i + 1)
                    .sub(here)
                    .mul(load(linked, i - start).mul(step))
                    .add(load(ahead, along + i));
            FloatVector b = load(x, i + down).sub(here).mul(step).add(load(ahead, across + i));
            FloatVector c = volume
                    ? load(x, i + deeper).sub(here).mul(step).add(load(ahead, through + i))
                    : FloatVector.zero(SPECIES);
            FloatVector squared = a.mul(a).add(b.mul(b)).add(c.mul(c));
            FloatVector shrink = one.div(squared.blend(least, squared.lt(least)).sqrt());
            a = a.mul(shrink);
            a.sub(load(field, along + i)).mul(push).add(a).intoArray(ahead, along + i);
            a.intoArray(field, along + i);
            b = b.mul(shrink);
            b.sub(load(field, across + i)).mul(push).add(b).intoArray(ahead, across + i);
            b.intoArray(field, across + i);
            if (volume) {
                c = c.mul(shrink);
                c.sub(load(field, through + i)).mul(push).add(c).intoArray(ahead, through + i);
                c.intoArray(field, through + i);
            }
        }
    }

    @Override
    public void measure(int line, double[] sums) {
        int down = grid.down(line);
        int deeper = grid.deeper(line);
        // With no next slice the third difference is 0, and any component will do to multiply it.
        int third = deeper == 0 ? along : through;
        FloatVector variation = FloatVector.zero(SPECIES);
        FloatVector pairing = variation;
        float threshold = (float) (terms.threshold() / terms.beta());
        float curvature = (float) Math.min(Float.MAX_VALUE, terms.curvature() * terms.beta());
        FloatVector knee = FloatVector.broadcast(SPECIES, threshold);
        float half = threshold / 2;
        float deep = deeper == 0 ? 0 : half;
        int start = line * grid.columns();
        for (int i = start; i < start + grid.columns(); i += SPECIES.length()) {
            FloatVector here = load(x, i);
            FloatVector a = load(x, i + 1).sub(here).mul(load(linked, i - start));
            FloatVector b = load(x, i + down).sub(here);
            FloatVector c = load(x, i + deeper).sub(here);
            FloatVector length = a.mul(a).add(b.mul(b)).add(c.mul(c)).sqrt();
            FloatVector soft = knee.blend(length, length.lt(knee));
            variation = variation.add(length.sub(soft).add(soft.mul(soft).mul(curvature)));
            FloatVector p = load(field, along + i);
            FloatVector q = load(field, across + i);
            FloatVector r = load(field, third + i);
            pairing = pairing.add(a.sub(p.mul(half))
                    .mul(p)
                    .add(b.sub(q.mul(half)).mul(q))
                    .add(c.sub(r.mul(deep)).mul(r)));
        }
        float[] lanes = LANES.get();
        variation.intoArray(lanes, 0);
        pairing.intoArray(lanes, SPECIES.length());
        sums[2 * line] = 0;
        sums[2 * line + 1] = 0;
        for (int lane = 0; lane < lanes.length; lane++) {
            sums[2 * line + lane / SPECIES.length()] += lanes[lane];
        }
    }

    /** Writes the line's {@code x}. A value on a bound is set to the exact bound, which rounding would miss. */
    @Override
    public void finish(int line) {
        double beta = terms.beta();
        double lower = terms.bounds().lower();
        double upper = terms.bounds().upper();
        float least = (float) (lower / beta);
        float most = (float) (upper / beta);
        int start = line * grid.columns();
        for (int i = 0; i < width; i++) {
            float value = x[start + i];
            found[line * width + i] = value == least ? lower : value == most ? upper : beta * value;
        }
    }

    private static FloatVector load(float[] values, int index) {
        return FloatVector.fromArray(SPECIES, values, index);
    }
}
