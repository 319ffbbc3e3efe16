package io.dualflow.operators.fft;

import java.util.ArrayList;
import java.util.List;

/**
 * Stockham's FFT of one length, on many lines at once: point {@code k} of line {@code l} is at {@code k · lanes + l}.
 * All lines take the same steps, so each step fills whole vectors and none needs a shuffle.
 */
final class LineTransform {
    private static final int[] RADICES = {4, 2, 3, 5};

    private final List<Pass> passes = new ArrayList<>();
    private final List<Butterflies> kernels = new ArrayList<>();

    /**
     * One pass over the lines. Input {@code i + k · span} goes into butterfly {@code i}, whose outputs lie {@code run}
     * apart.
     *
     * @param run how many consecutive butterflies share their twiddle factors
     * @param twiddles for each run, the cosine and the sine for each output but the first
     */
    record Pass(int radix, int span, int run, float[] twiddles) {}

    /** The length must be a {@link #fastLength}. */
    LineTransform(int length, int lanes) {
        int rest = length;
        for (int radix : RADICES) {
            for (; rest % radix == 0; rest /= radix) {
                int run = length / rest * lanes;
                passes.add(new Pass(radix, length / radix * lanes, run, twiddles(radix, rest)));
                kernels.add(Butterflies.forRunsOf(run));
            }
        }
    }

    private static float[] twiddles(int radix, int length) {
        float[] twiddles = new float[length / radix * (radix - 1) * 2];
        for (int i = 0; i < twiddles.length / 2; i++) {
            int group = i / (radix - 1);
            double angle = -2 * Math.PI * group * (i % (radix - 1) + 1) / length;
            twiddles[2 * i] = (float) StrictMath.cos(angle);
            twiddles[2 * i + 1] = (float) StrictMath.sin(angle);
        }
        return twiddles;
    }

    /** Returns the least length from this one up that has no prime factor above 5. */
    static int fastLength(int least) {
        for (int length = least; ; length++) {
            int rest = length;
            for (int radix : RADICES) {
                while (rest % radix == 0) {
                    rest /= radix;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    /** Returns whichever of the two strips ends up with the transform. */
    Strip forward(Strip lines, Strip spare) {
        for (int i = 0; i < passes.size(); i++) {
            kernels.get(i).run(passes.get(i), i % 2 == 0 ? lines : spare, i % 2 == 0 ? spare : lines);
        }
        return passes.size() % 2 == 0 ? lines : spare;
    }

    /** Returns whichever of the two strips ends up with the inverse transform, multiplied by the length. */
    Strip inverse(Strip lines, Strip spare) {
        forward(lines.swapped(), spare.swapped());
        return passes.size() % 2 == 0 ? lines : spare;
    }
}
