package io.dualflow.operators.tomography;

/**
 * The inner loops of a {@link Sweep}, in plain Java. Cell {@code k} has its phase at {@code phases[k]}, its value at
 * {@code cells[at + k]} and its own pixel at {@code pixels[origin + k]}. A twin may run on to the end of a vector.
 */
sealed class SweepKernel permits VectorSweepKernel {
    static final int MOST_LANES = 8;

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
        for (int k = from; k < to; k++) {
            double own = pixels[origin + k];
            double next = pixels[origin + k + 1];
            cells[at + k] += own
                    + (next - own) * share(phases[k] + first)
                    + (pixels[origin + k + 2] - next) * Ray.positive(phases[k] + second);
        }
    }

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
        double forThis = 0;
        double forNext = 0;
        for (int k = from - 2; k < to && from < to; k++) {
            double value = cells[at + k];
            double beyondFirst = value * share(phases[k] + first);
            double beyondSecond = value * Ray.positive(phases[k] + second);
            if (k >= from) {
                pixels[origin + k] += value - beyondFirst + forThis;
            }
            forThis = forNext + beyondFirst - beyondSecond;
            forNext = beyondSecond;
        }
    }

    private static double share(double value) {
        return 1 - Ray.positive(1 - Ray.positive(value));
    }
}
