package io.dualflow.operators.fft;

import io.dualflow.core.kernel.Kernels;
import io.dualflow.operators.fft.LineTransform.Pass;

/**
 * The passes of a {@link LineTransform} in plain Java. The vector twin does the same arithmetic, and agrees bit for
 * bit.
 */
sealed class Butterflies permits VectorButterflies {
    /** Adding and subtracting this flushes subnormal numbers, which are slow, to 0. */
    static final double FLUSH = 0x1p-10;

    static final float HALF = 0.5f;
    static final float SIN_60 = (float) StrictMath.sin(Math.PI / 3);
    static final float COS_72 = (float) StrictMath.cos(0.4 * Math.PI);
    static final float SIN_72 = (float) StrictMath.sin(0.4 * Math.PI);
    static final float COS_144 = (float) StrictMath.cos(0.8 * Math.PI);
    static final float SIN_144 = (float) StrictMath.sin(0.8 * Math.PI);

    /** Returns the vector twin if runs of this length fill its vectors. */
    static Butterflies forRunsOf(int length) {
        return Kernels.vectorized() ? VectorButterflies.orPlain(length) : new Butterflies();
    }

    final void run(Pass pass, Strip in, Strip out) {
        switch (pass.radix()) {
            case 2 -> two(in.re(), in.im(), out.re(), out.im(), pass);
            case 3 -> three(in.re(), in.im(), out.re(), out.im(), pass);
            case 4 -> four(in.re(), in.im(), out.re(), out.im(), pass);
            default -> five(in.re(), in.im(), out.re(), out.im(), pass);
        }
    }

    void two(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i++) {
                float ar = re[i];
                float ai = im[i];
                float br = re[i + span];
                float bi = im[i + span];
                int at = i + group * run;
                outRe[at] = ar + br;
                outIm[at] = ai + bi;
                turn(ar - br, ai - bi, w, 2 * group, outRe, outIm, at + run);
            }
        }
    }

    void three(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i++) {
                float ar = re[i];
                float ai = im[i];
                float br = re[i + span];
                float bi = im[i + span];
                float cr = re[i + 2 * span];
                float ci = im[i + 2 * span];
                float sr = br + cr;
                float si = bi + ci;
                float dr = (br - cr) * SIN_60;
                float di = (bi - ci) * SIN_60;
                float mr = ar - sr * HALF;
                float mi = ai - si * HALF;
                int at = i + 2 * group * run;
                outRe[at] = ar + sr;
                outIm[at] = ai + si;
                turn(mr + di, mi - dr, w, 4 * group, outRe, outIm, at + run);
                turn(mr - di, mi + dr, w, 4 * group + 2, outRe, outIm, at + 2 * run);
            }
        }
    }

    void four(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i++) {
                float ar = re[i];
                float ai = im[i];
                float br = re[i + span];
                float bi = im[i + span];
                float cr = re[i + 2 * span];
                float ci = im[i + 2 * span];
                float dr = re[i + 3 * span];
                float di = im[i + 3 * span];
                float sr = ar + cr;
                float si = ai + ci;
                float tr = br + dr;
                float ti = bi + di;
                float ur = ar - cr;
                float ui = ai - ci;
                float vr = br - dr;
                float vi = bi - di;
                int at = i + 3 * group * run;
                outRe[at] = sr + tr;
                outIm[at] = si + ti;
                turn(ur + vi, ui - vr, w, 6 * group, outRe, outIm, at + run);
                turn(sr - tr, si - ti, w, 6 * group + 2, outRe, outIm, at + 2 * run);
                turn(ur - vi, ui + vr, w, 6 * group + 4, outRe, outIm, at + 3 * run);
            }
        }
    }

    void five(float[] re, float[] im, float[] outRe, float[] outIm, Pass pass) {
        int span = pass.span();
        int run = pass.run();
        float[] w = pass.twiddles();
        for (int group = 0; group * run < span; group++) {
            for (int i = group * run; i < (group + 1) * run; i++) {
                float ar = re[i];
                float ai = im[i];
                float br = re[i + span];
                float bi = im[i + span];
                float cr = re[i + 2 * span];
                float ci = im[i + 2 * span];
                float dr = re[i + 3 * span];
                float di = im[i + 3 * span];
                float er = re[i + 4 * span];
                float ei = im[i + 4 * span];
                float sr = br + er;
                float si = bi + ei;
                float tr = cr + dr;
                float ti = ci + di;
                float ur = br - er;
                float ui = bi - ei;
                float vr = cr - dr;
                float vi = ci - di;
                float mr = ar + sr * COS_72 + tr * COS_144;
                float mi = ai + si * COS_72 + ti * COS_144;
                float nr = ar + sr * COS_144 + tr * COS_72;
                float ni = ai + si * COS_144 + ti * COS_72;
                float pr = ur * SIN_72 + vr * SIN_144;
                float pi = ui * SIN_72 + vi * SIN_144;
                float qr = ur * SIN_144 - vr * SIN_72;
                float qi = ui * SIN_144 - vi * SIN_72;
                int at = i + 4 * group * run;
                outRe[at] = ar + sr + tr;
                outIm[at] = ai + si + ti;
                turn(mr + pi, mi - pr, w, 8 * group, outRe, outIm, at + run);
                turn(nr + qi, ni - qr, w, 8 * group + 2, outRe, outIm, at + 2 * run);
                turn(nr - qi, ni + qr, w, 8 * group + 4, outRe, outIm, at + 3 * run);
                turn(mr - pi, mi + pr, w, 8 * group + 6, outRe, outIm, at + 4 * run);
            }
        }
    }

    private static void turn(float re, float im, float[] w, int index, float[] outRe, float[] outIm, int at) {
        outRe[at] = re * w[index] - im * w[index + 1];
        outIm[at] = re * w[index + 1] + im * w[index];
    }

    /**
     * Multiplies the first values by the factors from an offset on. On {@linkplain Strip#swapped swapped} values, by
     * their conjugates.
     */
    void multiply(Strip values, Strip factors, int offset, int length) {
        float[] re = values.re();
        float[] im = values.im();
        for (int i = 0; i < length; i++) {
            float cos = factors.re()[offset + i];
            float sin = factors.im()[offset + i];
            float real = re[i];
            re[i] = real * cos - im[i] * sin;
            im[i] = real * sin + im[i] * cos;
        }
    }

    /** Converts scaled doubles to floats. It may also write zeros up to half a vector past the end. */
    void narrow(double[] in, int from, double factor, float[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = (float) (in[from + i] * factor + FLUSH - FLUSH);
        }
    }

    void widen(float[] in, int from, double factor, double[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = in[from + i] * factor;
        }
    }
}
