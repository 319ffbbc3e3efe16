package io.dualflow.testkit.check;

import io.dualflow.core.Data;
import io.dualflow.core.Input;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The promises of a modality, on one input. */
final class ModalityChecks {
    /** The keys that every {@code [data]} has, and the flags that every modality's command has. */
    private static final Set<String> RESERVED =
            Set.of(("kind file noise sigma relative-noise truth mask weights corrections"
                            + " delimiter decimal encoding skip-lines out force set master plugins threads quiet verbose help")
                    .split(" "));

    /** Enough to have a solution to sum up. */
    private static final int EVALUATIONS = 500;

    private static final int MOST_ITEMS = 4;

    private final Input input;
    private final double[] untouched;
    private final Supplier<Study> factory;
    private final Study study;

    private ModalityChecks(Input input, Supplier<Study> factory) {
        this.input = input;
        untouched = input.read().values().clone();
        this.factory = factory;
        study = factory.get();
    }

    static List<Check> of(ModalityProvider provider, Map<String, Object> values, List<Input> inputs, Plugins others) {
        Plugins plugins = Plugins.of(Stream.concat(
                        others.all(Provider.class).stream().filter(other -> !(other instanceof ModalityProvider)),
                        Stream.of(provider))
                .toList());
        Choice choice = new Choice(provider.name(), values).with("flow.max-evaluations", EVALUATIONS);
        return Checks.forEach(
                inputs.isEmpty() ? SampleInputs.of(provider.form()) : inputs,
                input -> (inputs.isEmpty() ? "a made-up input" : input.name()) + " of "
                        + NumericArray.describe(input.shape()),
                input -> new ModalityChecks(input, () -> Study.of(plugins, choice, input)).all());
    }

    static void flags(ModalityProvider provider) {
        List<String> names = Stream.concat(provider.parameters().stream(), provider.operatorParameters().stream())
                .map(Parameter::name)
                .toList();
        for (String name : names) {
            Check.require(
                    !RESERVED.contains(name) && names.indexOf(name) == names.lastIndexOf(name),
                    "The flag --%s is taken, by the app or by another parameter. Rename this one.",
                    name);
        }
    }

    private List<Check> all() {
        return List.of(
                new Check("the items are the same however they are read", this::items),
                new Check("the problem is solved and summed up", this::solves),
                new Check("the input is kept", this::kept));
    }

    private void items() {
        int count = Math.min(study.items().size(), MOST_ITEMS);
        List<Data> inOrder = IntStream.range(0, count)
                .mapToObj(study::data)
                .map(Vectors::copy)
                .toList();
        Study again = factory.get();
        Check.require(
                IntStream.range(0, 4 * count)
                        .parallel()
                        .map(call -> count - 1 - call % count)
                        .allMatch(item -> Vectors.same(inOrder.get(item), again.data(item))),
                "An item read again, or from another thread, has other values. Keep nothing in fields that changes.");
        Check.require(
                study.channels() > 0 && study.items().size() % study.channels() == 0,
                "channels() is %d, but there are %d items.",
                study.channels(),
                study.items().size());
    }

    private void solves() {
        Result result = study.solve(study.reference());
        Check.require(
                result.outcome() != Outcome.DIVERGED
                        && Arrays.stream(result.solution().values()).allMatch(Double::isFinite),
                "The run with the parts that it suggests gave no solution: %s",
                result.reason());
        result.details()
                .forEach((name, value) -> Check.require(
                        isPlain(value),
                        "A result file cannot hold the detail '%s'. Use numbers, texts, and lists and maps of those.",
                        name));
    }

    private static boolean isPlain(Object value) {
        if (value instanceof Map<?, ?> map) {
            return isPlain(map.values());
        }
        if (value instanceof Collection<?> items) {
            return items.stream().allMatch(ModalityChecks::isPlain);
        }
        return value instanceof Number
                || value instanceof String
                || value instanceof Boolean
                || value instanceof double[];
    }

    private void kept() {
        study.data(study.items().size() - 1);
        Check.require(
                Arrays.equals(untouched, input.read().values()), "The input's array was changed. Work on a copy.");
    }
}
