package io.dualflow.core.internal.data;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solver's view of {@link Data}: all that they hold, with the truth kept apart so that no rule can see it.
 *
 * @param data the samples and their weights, as a rule sees them
 * @param isWeighted whether any sample may have a weight other than 1
 */
public record Observations(
        Data data,
        boolean isWeighted,
        SampleAnnotations annotations,
        @Nullable NoiseLevel level,
        Findings findings,
        Optional<double[]> truth) {

    public double[] values() {
        return data.values();
    }

    public double weight(int index) {
        return data.weight(index);
    }

    /** Returns whether all samples count alike, so that the operator alone says how stiff the flow is. */
    public boolean isPlain() {
        return !isWeighted && annotations.terms().isEmpty();
    }

    /** Returns whether the user gave the norm of the noise, and not only the deviation of one sample. */
    public boolean isNoiseNormKnown() {
        return level != null && (level.stated() == NoiseLevel.Unit.NORM || level.stated() == NoiseLevel.Unit.RELATIVE);
    }

    /** Returns {@code δ}: the level that was given, or else an estimate. The data must be {@link #cleaned}. */
    public double noise(Space range) {
        if (level == null) {
            return data.estimateNoise(range);
        }
        return level.value()
                * switch (level.unit()) {
                    case NORM -> 1;
                    case SAMPLE -> Math.sqrt(measure(range));
                    case RELATIVE -> distance(range, new double[values().length]);
                };
    }

    /** Returns the standard deviation of one sample of weight 1: the one given, or else what follows from {@code δ}. */
    public double sigma() {
        Space space = Space.of(data.shape());
        return level != null && level.unit() == NoiseLevel.Unit.SAMPLE
                ? level.value()
                : cleaned(space).noise(space) / Math.sqrt(measure(space));
    }

    /** Returns the sum of the space's weights over the samples that count. In a plain space that is their number. */
    public double measure(Space range) {
        double sum = 0;
        for (int i = 0; i < values().length; i++) {
            sum += weight(i) > 0 ? range.weight(i) : 0;
        }
        return sum;
    }

    /** Returns the residual of a fit. The data must be {@link #cleaned}. */
    public double distance(Space range, double[] fit) {
        return distance(data, range, fit);
    }

    /** Returns the residual of a fit to data whose values are all finite. */
    public static double distance(Data data, Space range, double[] fit) {
        double[] values = data.values();
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double difference = values[i] - fit[i];
            sum += range.weight(i) * data.weight(i) * difference * difference;
        }
        return Math.sqrt(sum);
    }

    /** Returns the data with other values and weights. */
    public Observations withSamples(double[] values, double[] weights) {
        Data others = data.withSamples(new DenseArray(data.shape(), values), weights);
        return new Observations(others, true, annotations, level, findings, truth);
    }

    /**
     * Returns the data with a share of their samples marked as held out. The marks are random, and the same each time.
     */
    public Observations holdingOutScattered(int oneIn) {
        int[] usable =
                IntStream.range(0, values().length).filter(i -> weight(i) > 0).toArray();
        if (usable.length < 2) {
            throw new InputException("Choosing among candidates needs samples to hold out, but the data have only "
                    + usable.length + ". Name one regularizer.");
        }
        boolean[] marks = new boolean[values().length];
        new SplittableRandom(1)
                .ints(0, usable.length)
                .distinct()
                .limit((usable.length + oneIn - 1) / oneIn)
                .forEach(i -> marks[usable[i]] = true);
        SampleAnnotations marked = new SampleAnnotations(
                annotations.terms(),
                annotations.atLeast(),
                annotations.atMost(),
                SampleAnnotations.marked(marks, marks.length));
        return new Observations(data.withHeldOut(marks), isWeighted, marked, level, findings, truth);
    }

    /** Returns the held-out samples alone, or the others alone. The rest keep their values, at weight 0. */
    public Observations part(boolean heldOut) {
        double[] some = new double[values().length];
        Arrays.setAll(some, i -> annotations.heldOut().get(i) == heldOut ? weight(i) : 0);
        return withSamples(values(), some);
    }

    /** Returns the same data with 0, of weight 0, for each sample that is left out, so that no NaN can spread. */
    public Observations cleaned(Space range) {
        double[] values = values();
        requireSize(range, values, "The data");
        if (IntStream.range(0, values.length).allMatch(i -> weight(i) == 1)) {
            return new Observations(data, false, annotations, level, findings, truth);
        }
        double[] all =
                IntStream.range(0, values.length).mapToDouble(this::weight).toArray();
        if (Arrays.stream(all).allMatch(weight -> weight == 0)) {
            throw new InputException("All " + values.length + " samples are masked, NaN or infinite: nothing is left"
                    + " to fit. Check the data, and that the mask is 1 where a sample is good.");
        }
        double[] finite = new double[values.length];
        Arrays.setAll(finite, i -> all[i] == 0 ? 0 : values[i]);
        return withSamples(finite, all);
    }

    /** Refuses a vector that is not of a space's size. */
    public static void requireSize(Space space, double[] vector, String what) {
        if (vector.length != space.size()) {
            throw new InputException(what + " has " + vector.length + " values, but its space, " + space + ", holds "
                    + space.size() + ".");
        }
    }

    /** Says how many unmasked samples are not finite, and where. */
    public Optional<String> describeNonFinite(Space range) {
        double[] values = values();
        double[] given = data.weights();
        int[] bad = IntStream.range(0, values.length)
                .filter(i -> !Double.isFinite(values[i]) && given[i] > 0)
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
}
