package io.dualflow.core;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The measured {@code y}, and what is known about it. Arrays are shared with the caller, and never written to. */
public final class Data {
    private final double[] values;
    private final double @Nullable [] weights;
    private final double @Nullable [] truth;
    private final @Nullable Level level;

    private enum Unit {
        NORM,
        SAMPLE,
        RELATIVE
    }

    private record Level(Unit unit, double value) {
        Level {
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new InputException("The noise level is " + value + ", but must be finite and at least 0.");
            }
        }
    }

    private Data(double[] values, double @Nullable [] weights, double @Nullable [] truth, @Nullable Level level) {
        this.values = values;
        this.weights = weights;
        this.truth = truth;
        this.level = level;
    }

    /** Returns these row-major values, with no known noise level. NaN and infinite values are left out. */
    public static Data of(double[] values) {
        return new Data(values, null, null, null);
    }

    /** Returns the data with the noise level {@code δ = ‖y_noisy − y‖}, in the norm of the residual. */
    public Data withNoise(double noise) {
        return new Data(values, weights, truth, new Level(Unit.NORM, noise));
    }

    /**
     * Returns the data with the standard deviation of one sample of weight 1. That fixes {@code δ} only to about
     * {@code 1/√(2m)}, so with few samples give the discrepancy rule a {@code tau} of {@code 1 + √(2/m)}.
     */
    public Data withSigma(double sigma) {
        return new Data(values, weights, truth, new Level(Unit.SAMPLE, sigma));
    }

    /** Returns the data with the noise level {@code δ/‖y‖}. */
    public Data withRelativeNoise(double share) {
        return new Data(values, weights, truth, new Level(Unit.RELATIVE, share));
    }

    /**
     * Returns the data with a weight for each sample, which multiplies its squared residual. Use {@code 1/variance},
     * up to a common factor. A weight of 0 leaves the sample out.
     */
    public Data withWeights(double[] sampleWeights) {
        if (sampleWeights.length != values.length) {
            throw new InputException(
                    "There are " + sampleWeights.length + " weights for " + values.length + " samples of data.");
        }
        for (int i = 0; i < sampleWeights.length; i++) {
            if (!(sampleWeights[i] >= 0 && Double.isFinite(sampleWeights[i]))) {
                throw new InputException("The weight of sample " + i + " is " + sampleWeights[i]
                        + ", but must be finite and at least 0. Use 0 to leave a sample out.");
            }
        }
        return new Data(values, sampleWeights, truth, level);
    }

    /** Returns the data with the true solution, so that the result reports errors. No rule sees it. */
    public Data withTruth(double[] solution) {
        return new Data(values, weights, solution, level);
    }

    /** Returns the samples. */
    public double[] values() {
        return values;
    }

    /** Returns the weight of one sample: 0 if it is left out. */
    public double weight(int index) {
        if (!Double.isFinite(values[index])) {
            return 0;
        }
        return weights == null ? 1 : weights[index];
    }

    /**
     * Estimates {@code δ} from the differences between neighboring samples. That assumes independent noise on data
     * that are smooth along their last axis; on rougher data the estimate is too high.
     */
    public double estimateNoise(Space range) {
        range.require(values, "The data");
        return NoiseEstimate.sigma(range, this) * Math.sqrt(measure(range));
    }

    Data withoutTruth() {
        return new Data(values, weights, null, level);
    }

    boolean hasNoise() {
        return level != null;
    }

    double noise(Space range) {
        if (level == null) {
            return estimateNoise(range);
        }
        return level.value()
                * switch (level.unit()) {
                    case NORM -> 1;
                    case SAMPLE -> Math.sqrt(measure(range));
                    case RELATIVE -> distance(range, new double[values.length]);
                };
    }

    double @Nullable [] truth() {
        return truth;
    }

    boolean isWeighted() {
        return weights != null;
    }

    /** Returns the residual of a fit. */
    double distance(Space range, double[] fit) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double difference = values[i] - fit[i];
            sum += range.weight(i) * (weights == null ? 1 : weights[i]) * difference * difference;
        }
        return Math.sqrt(sum);
    }

    /** Returns the same data with 0, of weight 0, for each sample that is left out, so that no NaN can spread. */
    Data cleaned(Space range) {
        range.require(values, "The data");
        double[] all =
                IntStream.range(0, values.length).mapToDouble(this::weight).toArray();
        if (Arrays.stream(all).allMatch(weight -> weight == 1)) {
            return new Data(values, null, truth, level);
        }
        if (Arrays.stream(all).allMatch(weight -> weight == 0)) {
            throw new InputException("All " + values.length + " samples are masked, NaN or infinite: nothing is left"
                    + " to fit. Check the data, and that the mask is 1 where a sample is good.");
        }
        double[] finite = new double[values.length];
        Arrays.setAll(finite, i -> all[i] == 0 ? 0 : values[i]);
        return new Data(finite, all, truth, level);
    }

    /** Says how many unmasked samples are not finite, and where. */
    Optional<String> describeNonFinite(Space range) {
        int[] bad = IntStream.range(0, values.length)
                .filter(i -> !Double.isFinite(values[i]) && (weights == null || weights[i] > 0))
                .toArray();
        if (bad.length == 0) {
            return Optional.empty();
        }
        String places = Arrays.stream(bad)
                .limit(5)
                .mapToObj(i -> place(range.shape(), i))
                .collect(Collectors.joining(", "));
        return Optional.of("Left out " + bad.length + " of " + values.length + " samples that are NaN or infinite, at "
                + places + (bad.length > 5 ? " and others." : "."));
    }

    private static String place(int[] shape, int index) {
        int[] place = new int[shape.length];
        int rest = index;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            place[axis] = rest % shape[axis];
            rest /= shape[axis];
        }
        return Arrays.toString(place);
    }

    private double measure(Space range) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weight(i) > 0 ? range.weight(i) : 0;
        }
        return sum;
    }
}
