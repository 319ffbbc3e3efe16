package io.dualflow.testkit.check;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The promises of {@link Correction}, on data of one shape. */
record CorrectionChecks(Correction correction, int[] shape) {
    private static final List<int[]> SHAPES = List.of(new int[] {64}, new int[] {24, 32}, new int[] {6, 12, 16});

    static List<Check> of(CorrectionProvider provider, Supplier<Arguments> arguments, List<int[]> dataShapes) {
        return Checks.forEach(
                dataShapes.isEmpty() ? SHAPES : dataShapes,
                shape -> "data of " + NumericArray.describe(shape),
                shape -> new CorrectionChecks(provider.create(arguments.get()), shape).all());
    }

    private List<Check> all() {
        // It may refuse this shape.
        correction.apply(faulty(1));
        return List.of(
                new Check("the input and its shape are kept", this::input),
                new Check("what is left out stays out, and has no effect", this::leftOut),
                new Check("it is repeatable, from several threads too", this::repeatable));
    }

    /** Returns smooth data with noise and some spikes, and with this value at the samples that are left out. */
    private Data faulty(double unused) {
        double[] values = SampleInputs.smooth(shape).values();
        double[] weights = new double[values.length];
        Arrays.setAll(weights, i -> i % 13 == 5 ? 0 : 1);
        Arrays.setAll(values, i -> weights[i] == 0 ? unused : i % 29 == 20 ? 20 * values[i] : values[i]);
        return Data.of(new DenseArray(shape, values)).withWeights(weights);
    }

    private void input() {
        Data data = faulty(1);
        Correction.Mended mended = correction.apply(data);
        Check.require(Arrays.equals(data.values(), faulty(1).values()), "apply() changed its input. Work on a copy.");
        Check.require(
                mended.data().values().length == data.values().length,
                "apply() turned %d samples into %d. Keep them all, and give weight 0 to those that must go.",
                data.values().length,
                mended.data().values().length);
        Check.require(
                !mended.summary().isBlank(), "The summary is empty. Say in a sentence what was done, and how much.");
    }

    private void leftOut() {
        Data given = faulty(1);
        Data usual = correction.apply(given).data();
        Check.require(
                IntStream.range(0, given.values().length).allMatch(i -> given.weight(i) > 0 || usual.weight(i) == 0),
                "A sample of weight 0 has weight again. Start from data.weights(), and pass them to withSamples().");
        for (double unused : new double[] {Double.NaN, 1e6}) {
            Check.require(
                    Vectors.same(usual, correction.apply(faulty(unused)).data()),
                    "The result changes when the samples of weight 0 hold %s. Pass over those: their values mean nothing.",
                    unused);
        }
    }

    private void repeatable() {
        Data first = correction.apply(faulty(1)).data();
        Check.require(
                IntStream.range(0, 8)
                        .parallel()
                        .allMatch(call ->
                                Vectors.same(first, correction.apply(faulty(1)).data())),
                "The same data gave another result. Keep nothing in fields, and seed any random numbers.");
    }
}
