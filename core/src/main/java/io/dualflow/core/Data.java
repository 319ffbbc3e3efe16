package io.dualflow.core;

import io.dualflow.core.internal.data.NoiseEstimate;
import io.dualflow.core.internal.data.NoiseLevel;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.data.SampleAnnotations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The measured {@code y}, and what is known about it. Arrays are shared with the caller, and never written to. */
public final class Data {
    private final int[] shape;
    private final double[] values;
    private final double @Nullable [] weights;
    private final double @Nullable [] truth;
    private final @Nullable NoiseLevel level;
    private final Findings findings;
    private final SampleAnnotations annotations;

    private Data(
            int[] shape,
            double[] values,
            double @Nullable [] weights,
            double @Nullable [] truth,
            @Nullable NoiseLevel level,
            Findings findings,
            SampleAnnotations annotations) {
        this.annotations = annotations;
        this.shape = shape;
        this.values = values;
        this.weights = weights;
        this.truth = truth;
        this.level = level;
        this.findings = findings;
    }

    /** Returns these row-major values, with no known noise level. NaN and infinite values are left out. */
    public static Data of(double[] values) {
        return of(DenseArray.of(values));
    }

    /** Returns these samples, whose shape a correction can then see. */
    public static Data of(DenseArray samples) {
        return new Data(samples.shape(), samples.values(), null, null, null, Findings.NONE, SampleAnnotations.NONE);
    }

    /** Returns the data with the noise level {@code δ = ‖y_noisy − y‖}, in the norm of the residual. */
    public Data withNoise(double noise) {
        return with(new NoiseLevel(NoiseLevel.Unit.NORM, noise, NoiseLevel.Unit.NORM));
    }

    /**
     * Returns the data with the standard deviation of one sample of weight 1. That fixes {@code δ} only to about
     * {@code 1/√(2m)}, so the discrepancy rule then gets a {@code tau} of {@code 1 + √(2/m)} by default.
     */
    public Data withSigma(double sigma) {
        return with(new NoiseLevel(NoiseLevel.Unit.SAMPLE, sigma, NoiseLevel.Unit.SAMPLE));
    }

    /** Returns the data with the noise level {@code δ/‖y‖}. */
    public Data withRelativeNoise(double share) {
        return with(new NoiseLevel(NoiseLevel.Unit.RELATIVE, share, NoiseLevel.Unit.RELATIVE));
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
        return new Data(shape, values, sampleWeights, truth, level, findings, annotations);
    }

    /** Returns the data with the true solution, so that the result reports errors. No rule sees it. */
    public Data withTruth(double[] solution) {
        return new Data(shape, values, weights, solution, level, findings, annotations);
    }

    /** Returns the data with more terms of unknown size. They are fitted, and take no part in {@code x}. */
    public Data withUnknownTerms(List<UnknownTerm> terms) {
        return with(annotations.with(terms, values.length));
    }

    /**
     * Returns the data in which the marked samples only say that the true value is at least so high, as saturated ones
     * do.
     */
    public Data atLeast(boolean[] marks) {
        return with(new SampleAnnotations(
                annotations.terms(),
                SampleAnnotations.marked(marks, values.length),
                annotations.atMost(),
                annotations.heldOut()));
    }

    /** Returns the data in which the marked samples only say that the true value is at most so high. */
    public Data atMost(boolean[] marks) {
        return with(new SampleAnnotations(
                annotations.terms(),
                annotations.atLeast(),
                SampleAnnotations.marked(marks, values.length),
                annotations.heldOut()));
    }

    /**
     * Returns the data with samples that a rule may {@linkplain Decision#rehearse hold out}, to see how well the others
     * predict them. Mark whole groups that share their faults, such as views. The result is still fitted to all
     * samples.
     */
    public Data withHeldOut(boolean[] marks) {
        return with(new SampleAnnotations(
                annotations.terms(),
                annotations.atLeast(),
                annotations.atMost(),
                SampleAnnotations.marked(marks, values.length)));
    }

    /** Returns whether there are samples to hold out, and others to predict them from. */
    public boolean hasHeldOut() {
        return annotations.heldOut().stream().anyMatch(i -> weight(i) > 0)
                && IntStream.range(0, values.length)
                        .anyMatch(i -> weight(i) > 0 && !annotations.heldOut().get(i));
    }

    /**
     * Returns the samples that pass a test of their index, in order and in this shape, with all that is known of them.
     * The noise level stays as it was given; a study restates it for one sample before a {@link Tiling} cuts the data.
     */
    public Data keeping(IntPredicate test, int... keptShape) {
        int[] kept = IntStream.range(0, values.length).filter(test).toArray();
        double[] all = weights();
        DenseArray samples = new DenseArray(
                keptShape, Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
        return with(SampleAnnotations.NONE)
                .withSamples(
                        samples, Arrays.stream(kept).mapToDouble(i -> all[i]).toArray())
                .with(annotations.of(kept));
    }

    /** Returns the data with other samples and weights. All else that is known of them stays. */
    public Data withSamples(DenseArray samples, double[] sampleWeights) {
        if (samples.values().length != values.length && !annotations.equals(SampleAnnotations.NONE)) {
            throw new InputException("These data have unknown terms, bounds or held-out samples, so their "
                    + values.length + " samples cannot become " + samples.values().length
                    + ". Leave out the correction that added those.");
        }
        return new Data(samples.shape(), samples.values(), null, truth, level, findings, annotations)
                .withWeights(sampleWeights);
    }

    /**
     * Returns the data with weighted means in place of their samples. The noise level speaks of the samples, and is
     * estimated from them if it is not known; it carries over as the deviation of one of weight 1.
     *
     * @param sums for each mean, the sum of the weights that went into it
     */
    public Data pooled(DenseArray means, double[] sums) {
        double sigma = observations().sigma();
        return withSamples(means, sums)
                .with(new NoiseLevel(NoiseLevel.Unit.SAMPLE, sigma, level == null ? null : level.stated()));
    }

    /** Returns the data with a warning for their result. */
    public Data withWarning(String warning) {
        return with(Findings.NONE.withWarning(warning));
    }

    Data with(Findings more) {
        return new Data(shape, values, weights, truth, level, findings.and(more), annotations);
    }

    private Data with(SampleAnnotations others) {
        return new Data(shape, values, weights, truth, level, findings, others);
    }

    private Data with(NoiseLevel other) {
        return new Data(shape, values, weights, truth, other, findings, annotations);
    }

    /**
     * Takes a correction's samples, marks and warnings. The rest stays, even if the correction made its data from
     * scratch.
     */
    Data mendedAs(Data mended) {
        double[] kept = mended.weights();
        Arrays.setAll(kept, i -> weights != null && weights[i] == 0 ? 0 : kept[i]);
        List<String> warnings = mended.findings.warnings().stream()
                .filter(warning -> !findings.warnings().contains(warning))
                .toList();
        return withSamples(new DenseArray(shape, mended.values), kept)
                .with(mended.annotations.equals(SampleAnnotations.NONE) ? annotations : mended.annotations)
                .with(new Findings(warnings, Map.of()));
    }

    /** Returns the length of each axis; one axis if the values came with no shape. */
    public int[] shape() {
        return shape.clone();
    }

    /**
     * Returns a copy of the weights as they were given. A sample that is not finite is left out whatever it has here.
     */
    public double[] weights() {
        double[] all = new double[values.length];
        Arrays.setAll(all, i -> weights == null ? 1 : weights[i]);
        return all;
    }

    /** Returns the true solution, if it is known. */
    public Optional<double[]> truth() {
        return Optional.ofNullable(truth);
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
        Observations.requireSize(range, values, "The data");
        return NoiseEstimate.sigma(range, this) * Math.sqrt(observations().measure(range));
    }

    /** Returns whether the noise level was stated, and is no estimate. */
    public boolean isNoiseKnown() {
        return level != null && level.stated() != null;
    }

    /**
     * Returns the data with any noise level restated as the deviation of one sample, which holds for a part of them
     * too.
     */
    Data withNoisePerSample() {
        return level == null || level.unit() == NoiseLevel.Unit.SAMPLE
                ? this
                : withSigma(observations().sigma());
    }

    /** Returns all that the solver needs of these data. */
    Observations observations() {
        Data withoutTruth = new Data(shape, values, weights, null, level, findings, annotations);
        return new Observations(withoutTruth, weights != null, annotations, level, findings, truth());
    }
}
