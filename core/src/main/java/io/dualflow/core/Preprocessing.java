package io.dualflow.core;

import io.dualflow.core.internal.config.SettingsTable;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is done to the data of every modality: the user's mask, weights and noise level, the corrections, the truth.
 * It stays beside {@link Data}, since it merges what a correction returns with what was known of the samples before.
 */
final class Preprocessing {
    private static final Parameter<Double> NOISE = level("noise", "The norm of the noise.");
    private static final Parameter<Double> SIGMA = level("sigma", "The standard deviation of one sample.");
    private static final Parameter<Double> RELATIVE =
            level("relative-noise", "The norm of the noise over that of the data.");
    private static final Parameter<NumericArray> TRUTH =
            Parameter.array("truth", "The true solution, for reporting errors.").optional("none");
    private static final Parameter<NumericArray> MASK = Parameter.array(
                    "mask", "0 leaves a sample out, and anything else keeps it.")
            .optional("none");
    private static final Parameter<NumericArray> WEIGHTS = Parameter.array(
                    "weights", "1/variance for each sample, up to a common factor.")
            .optional("all 1");
    private static final Parameter<List<String>> CORRECTIONS = Parameter.of(
                    "corrections",
                    "The corrections, in order.",
                    "a list of names, \"A,B\" or \"none\"",
                    Preprocessing::names)
            .optional("the modality's");

    private final Arguments arguments;
    private final Optional<NumericArray> mask;
    private final Optional<NumericArray> weights;
    private final Optional<NumericArray> truth;

    private final List<Step> steps = new ArrayList<>();

    private record Step(String name, Correction correction) {}

    Preprocessing(Settings settings, List<String> usualCorrections) {
        Section data = settings.data();
        data.suggest(CORRECTIONS.name(), usualCorrections);
        arguments = data.take(List.of(NOISE, SIGMA, RELATIVE, TRUTH, MASK, WEIGHTS, CORRECTIONS));
        List<String> levels = Stream.of(NOISE, SIGMA, RELATIVE)
                .map(Parameter::name)
                .filter(data::has)
                .toList();
        if (levels.size() > 1) {
            data.at(levels.get(1), () -> {
                throw new InputException(String.join(" and ", levels) + " both give the noise level. Keep one.");
            });
        }
        mask = arguments.find(MASK);
        weights = arguments.find(WEIGHTS);
        truth = arguments.find(TRUTH);
        settings.useCorrections(arguments.find(CORRECTIONS).orElse(List.of()));
    }

    /** Is called once, after the modality has had its chance to suggest values for them. */
    void makeCorrections(Settings settings) {
        for (String name : settings.corrections()) {
            CorrectionProvider provider = settings.data()
                    .at(CORRECTIONS.name(), () -> settings.tables().plugins().get(CorrectionProvider.class, name));
            Section section = settings.section("corrections." + name);
            Arguments own = section.arguments(provider.parameters());
            steps.add(new Step(name, section.at("", () -> provider.create(own))));
            settings.tables().table("corrections." + name).note(own.values(), SettingsTable.Origin.DERIVED);
        }
    }

    private static Parameter<Double> level(String name, String help) {
        return Parameter.real(name, help)
                .where("of at least 0", value -> value >= 0)
                .optional("estimated");
    }

    private static Optional<List<String>> names(Object value) {
        if (value instanceof String text) {
            return Optional.of(
                    text.equals("none")
                            ? List.of()
                            : Stream.of(text.split(",", -1)).map(String::strip).toList());
        }
        return value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                ? Optional.of(list.stream().map(String.class::cast).toList())
                : Optional.empty();
    }

    /** Returns the data with what the user knows of them, and corrected. */
    Data correct(Data measured) {
        return correct(measured, (name, before, after) -> {});
    }

    Map<String, DenseArray> changes(Data measured) {
        Map<String, DenseArray> changes = new LinkedHashMap<>();
        correct(measured, (name, before, after) -> {
            double[] added = new double[before.values().length];
            Arrays.setAll(
                    added,
                    i -> before.weight(i) == 0
                            ? 0
                            : after.weight(i) == 0 ? Double.NaN : after.values()[i] - before.values()[i]);
            changes.put(name, new DenseArray(before.shape(), added));
        });
        return changes;
    }

    private interface Watcher {
        void see(String correction, Data before, Data after);
    }

    private Data correct(Data measured, Watcher watcher) {
        Data weighted = weigh(measured);
        Data data = arguments
                .find(NOISE)
                .map(weighted::withNoise)
                .or(() -> arguments.find(SIGMA).map(weighted::withSigma))
                .or(() -> arguments.find(RELATIVE).map(weighted::withRelativeNoise))
                .orElse(weighted);
        List<String> summaries = new ArrayList<>();
        for (Step step : steps) {
            Correction.Mended mended = step.correction().apply(data);
            if (mended.data().values().length != data.values().length) {
                throw new PluginException("The correction " + step.name() + " turned " + data.values().length
                        + " samples into " + mended.data().values().length + ". It must keep their shape.");
            }
            Data before = data;
            data = data.mendedAs(mended.data());
            watcher.see(step.name(), before, data);
            summaries.add(step.name() + ": " + mended.summary());
        }
        return steps.isEmpty() ? data : data.with(Findings.NONE.withDetail(CORRECTIONS.name(), summaries));
    }

    private Data weigh(Data data) {
        if (mask.isEmpty() && weights.isEmpty()) {
            return data;
        }
        double[] all = data.weights();
        mask.map(array -> fitted(array, MASK, data.shape()))
                .ifPresent(kept -> Arrays.setAll(all, i -> kept[i % kept.length] == 0 ? 0 : all[i]));
        weights.map(array -> fitted(array, WEIGHTS, data.shape()))
                .ifPresent(given -> Arrays.setAll(all, i -> all[i] * given[i % given.length]));
        return data.withWeights(all);
    }

    /** An array for the last axes alone is repeated. */
    private static double[] fitted(NumericArray array, Parameter<?> key, int[] shape) {
        if (IntStream.range(0, shape.length)
                .noneMatch(axis ->
                        Space.of(Arrays.copyOfRange(shape, axis, shape.length)).holds(array.shape()))) {
            throw new InputException(key.name() + " is " + NumericArray.describe(array.shape()) + ", but the data are "
                    + NumericArray.describe(shape) + ". Give it their shape, or that of their last axes.");
        }
        return array.toDense().values();
    }

    /** Returns the data with their truth: the one solution given, or the item's own from a stack with one for each. */
    Data withTruth(Data data, Space shown, int item, int items) {
        if (truth.isEmpty()) {
            return data;
        }
        int[] shape = truth.get().shape();
        DenseArray all = truth.get().toDense();
        if (items > 1 && shape[0] == items && all.values().length == (long) items * shown.size()) {
            return data.withTruth(all.slice(0, item).values());
        }
        if (!shown.holds(shape)) {
            throw new InputException(
                    "truth is " + NumericArray.describe(shape) + ", but the solution is " + shown + ".");
        }
        return data.withTruth(all.values());
    }
}
