package io.dualflow.core;

/**
 * Mends one fault of measured data, such as spikes or a detector's uneven bins. A correction is immutable and safe to
 * share between threads.
 */
@FunctionalInterface
public interface Correction {
    /**
     * Returns the data mended, made by {@link Data#withSamples}, in the same shape. A sample of weight 0 is left out: its
     * value means nothing and may be NaN, and it stays out. Give weight 0 to a sample that cannot be mended.
     */
    Mended apply(Data data);

    /**
     * What a correction gives.
     *
     * @param data the mended data
     * @param summary one sentence for the user on what was done, and how much
     */
    record Mended(Data data, String summary) {}
}
