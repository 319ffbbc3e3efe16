package io.dualflow.operators.fft;

import io.dualflow.operators.fft.LineTransform.Pass;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link Butterflies}. */
final class VectorButterflies extends Butterflies {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;

    /** Returns the supertype, so that the caller can be verified without loading this class. */
    static Butterflies orPlain(int run) {
        return run % SPECIES.length() == 0 ? new VectorButterflies() : new Butterflies();
    }

    @Override
    void two(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i += SPECIES.length()) {
                FloatVector ar = load(re, i);
                FloatVector ai = load(im, i);
                FloatVector br = load(re, i + span);
                FloatVector bi = load(im, i + span);
                int at = i + group * run;
                ar.add(br).intoArray(outRe, at);
                ai.add(bi).intoArray(outIm, at);
                turn(ar.sub(br), ai.sub(bi), w, 2 * group, outRe, outIm, at + run);
            }
        }
    }

    @Override
    void three(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i += SPECIES.length()) {
                FloatVector ar = load(re, i);
                FloatVector ai = load(im, i);
                FloatVector br = load(re, i + span);
                FloatVector bi = load(im, i + span);
                FloatVector cr = load(re, i + 2 * span);
                FloatVector ci = load(im, i + 2 * span);
                FloatVector sr = br.add(cr);
                FloatVector si = bi.add(ci);
                FloatVector dr = br.sub(cr).mul(SIN_60);
                FloatVector di = bi.sub(ci).mul(SIN_60);
                FloatVector mr = ar.sub(sr.mul(HALF));
                FloatVector mi = ai.sub(si.mul(HALF));
                int at = i + 2 * group * run;
                ar.add(sr).intoArray(outRe, at);
                ai.add(si).intoArray(outIm, at);
                turn(mr.add(di), mi.sub(dr), w, 4 * group, outRe, outIm, at + run);
                turn(mr.sub(di), mi.add(dr), w, 4 * group + 2, outRe, outIm, at + 2 * run);
            }
        }
    }

    @Override
    void four(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i += SPECIES.length()) {
                FloatVector ar = load(re, i);
                FloatVector ai = load(im, i);
                FloatVector br = load(re, i + span);
                FloatVector bi = load(im, i + span);
                FloatVector cr = load(re, i + 2 * span);
                FloatVector ci = load(im, i + 2 * span);
                FloatVector dr = load(re, i + 3 * span);
                FloatVector di = load(im, i + 3 * span);
                FloatVector sr = ar.add(cr);
                FloatVector si = ai.add(ci);
                FloatVector tr = br.add(dr);
                FloatVector ti = bi.add(di);
                FloatVector ur = ar.sub(cr);
                FloatVector ui = ai.sub(ci);
                FloatVector vr = br.sub(dr);
                FloatVector vi = bi.sub(di);
                int at = i + 3 * group * run;
                sr.add(tr).intoArray(outRe, at);
                si.add(ti).intoArray(outIm, at);
                turn(ur.add(vi), ui.sub(vr), w, 6 * group, outRe, outIm, at + run);
                turn(sr.sub(tr), si.sub(ti), w, 6 * group + 2, outRe, outIm, at + 2 * run);
                turn(ur.sub(vi), ui.add(vr), w, 6 * group + 4, outRe, outIm, at + 3 * run);
            }
        }
    }

    @Override
    void five(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i += SPECIES.length()) {
                FloatVector ar = load(re, i);
                FloatVector ai = load(im, i);
                FloatVector br = load(re, i + span);
                FloatVector bi = load(im, i + span);
                FloatVector cr = load(re, i + 2 * span);
                FloatVector ci = load(im, i + 2 * span);
                FloatVector dr = load(re, i + 3 * span);
                FloatVector di = load(im, i + 3 * span);
                FloatVector er = load(re, i + 4 * span);
                FloatVector ei = load(im, i + 4 * span);
                FloatVector sr = br.add(er);
                FloatVector si = bi.add(ei);
                FloatVector tr = cr.add(dr);
                FloatVector ti = ci.add(di);
                FloatVector ur = br.sub(er);
                FloatVector ui = bi.sub(ei);
                FloatVector vr = cr.sub(dr);
                FloatVector vi = ci.sub(di);
                FloatVector mr = ar.add(sr.mul(COS_72)).add(tr.mul(COS_144));
                FloatVector mi = ai.add(si.mul(COS_72)).add(ti.mul(COS_144));
                FloatVector nr = ar.add(sr.mul(COS_144)).add(tr.mul(COS_72));
                FloatVector ni = ai.add(si.mul(COS_144)).add(ti.mul(COS_72));
                FloatVector pr = ur.mul(SIN_72).add(vr.mul(SIN_144));
                FloatVector pi = ui.mul(SIN_72).add(vi.mul(SIN_144));
                FloatVector qr = ur.mul(SIN_144).sub(vr.mul(SIN_72));
                FloatVector qi = ui.mul(SIN_144).sub(vi.mul(SIN_72));
                int at = i + 4 * group * run;
                ar.add(sr).add(tr).intoArray(outRe, at);
                ai.add(si).add(ti).intoArray(outIm, at);
                mr.add(pi).intoArray(outRe, at + run);
                mi.sub(pr).intoArray(outIm, at + run);
                nr.add(qi).intoArray(outRe, at + 2 * run);
                ni.sub(qr).intoArray(outIm, at + 2 * run);
                nr.sub(qi).intoArray(outRe, at + 3 * run);
                ni.add(qr).intoArray(outIm, at + 3 * run);
                mr.sub(pi).intoArray(outRe, at + 4 * run);
                mi.add(pr).intoArray(outIm, at + 4 * run);
            }
        }
        twiddle(outRe, outIm, pass);
    }

    /**
     * Applies the twiddle factors of a radix-5 pass. It is a separate loop, since the combined one would not fit in the
     * registers. The first run's factors are all 1.
     */
    private static void twiddle(float[] re, float[] im, Pass pass) {
        int run = pass.run();
        for (int factor = 4; factor < pass.twiddles().length / 2; factor++) {
            int start = (factor + factor / 4 + 1) * run;
            for (int i = start; i < start + run; i += SPECIES.length()) {
                turn(load(re, i), load(im, i), pass.twiddles(), 2 * factor, re, im, i);
            }
        }
    }

    private static void turn(
            FloatVector re, FloatVector im, float[] w, int index, float[] outRe, float[] outIm, int at) {
        FloatVector cos = FloatVector.broadcast(SPECIES, w[index]);
        FloatVector sin = FloatVector.broadcast(SPECIES, w[index + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(outRe, at);
        re.mul(sin).add(im.mul(cos)).intoArray(outIm, at);
    }

    @Override
    void multiply(Strip values, Strip factors, int offset, int length) {
        float[] re = values.re();
        float[] im = values.im();
        for (int i = 0; i < length; i += SPECIES.length()) {
            FloatVector cos = load(factors.re(), offset + i);
            FloatVector sin = load(factors.im(), offset + i);
            FloatVector real = load(re, i);
            FloatVector imaginary = load(im, i);
            real.mul(cos).sub(imaginary.mul(sin)).intoArray(re, i);
            real.mul(sin).add(imaginary.mul(cos)).intoArray(im, i);
        }
    }

    /**
     * Converts half a vector of floats at a time; the next store overwrites the zeros in the other half. Using a second
     * vector shape instead would slow all other kernels.
     */
    @Override
    void narrow(double[] in, int from, double factor, float[] out, int to, int count) {
        int end = WIDE.loopBound(count);
        for (int i = 0; i < end; i += WIDE.length()) {
            ((FloatVector) DoubleVector.fromArray(WIDE, in, from + i)
                            .mul(factor)
                            .add(FLUSH)
                            .sub(FLUSH)
                            .convert(VectorOperators.D2F, 0))
                    .intoArray(out, to + i);
        }
        super.narrow(in, from + end, factor, out, to + end, count - end);
    }

    @Override
    void widen(float[] in, int from, double factor, double[] out, int to, int count) {
        int end = WIDE.loopBound(count);
        for (int i = 0; i < end; i += WIDE.length()) {
            ((DoubleVector) load(in, from + i).convert(VectorOperators.F2D, 0))
                    .mul(factor)
                    .intoArray(out, to + i);
        }
        super.widen(in, from + end, factor, out, to + end, count - end);
    }

    private static FloatVector load(float[] values, int index) {
        return FloatVector.fromArray(SPECIES, values, index);
    }
}
