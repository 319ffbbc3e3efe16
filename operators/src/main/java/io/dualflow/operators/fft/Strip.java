package io.dualflow.operators.fft;

import java.util.Arrays;

/**
 * Complex numbers in single precision, with the parts apart so that a vector holds one kind.
 *
 * @param re the real parts
 * @param im the imaginary parts
 */
record Strip(float[] re, float[] im) {
    Strip(int length) {
        this(new float[length], new float[length]);
    }

    /** Returns the same arrays with the parts exchanged. Seen so, a forward transform is the inverse one. */
    Strip swapped() {
        return new Strip(im, re);
    }

    void copy(int from, Strip target, int to, int length) {
        System.arraycopy(re, from, target.re, to, length);
        System.arraycopy(im, from, target.im, to, length);
    }

    void clear(int from, int to) {
        Arrays.fill(re, from, to, 0);
        Arrays.fill(im, from, to, 0);
    }
}
