package io.dualflow.app.source;

import io.dualflow.app.problem.Section;
import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The keys that every kind of {@code [data]} has: the file, the noise level, the mask, the weights and the truth. */
public final class DataKeys {
    static final Parameter<String> KIND = Parameter.oneOf(
                    "kind", "What the file holds, which says how it is prepared.", "array", "scan", "image", "decay")
            .withDefault("array");
    static final Parameter<String> FILE = Parameter.text("file", "The data, as FILE or FILE#NAME.");
    static final Parameter<Double> NOISE = level("noise", "The norm of the noise.");
    static final Parameter<Double> SIGMA = level("sigma", "The standard deviation of one sample.");
    static final Parameter<Double> RELATIVE = level("relative-noise", "The norm of the noise over that of the data.");
    static final Parameter<Boolean> TRANSPOSE =
            Parameter.flag("transpose", "Swaps rows and columns.").withDefault(false);

    /** The ways to give a noise level. */
    public static final List<String> LEVELS = List.of(NOISE.name(), SIGMA.name(), RELATIVE.name());

    private static final Parameter<NumericArray> TRUTH =
            Parameter.array("truth", "The true solution, for reporting errors.").optional("none");
    private static final Parameter<NumericArray> MASK = Parameter.array(
                    "mask", "0 leaves a sample out, and anything else keeps it.")
            .optional("none");
    private static final Parameter<NumericArray> WEIGHTS = Parameter.array(
                    "weights", "1/variance for each sample, up to a common factor.")
            .optional("all 1");

    private final Arguments arguments;
    private final ArrayLocation location;
    private final Formats formats;
    private final Optional<NumericArray> mask;
    private final Optional<NumericArray> weights;
    private final Optional<NumericArray> truth;

    DataKeys(Section section, Formats plain, Parameter<?>... own) {
        List<Parameter<?>> all = new ArrayList<>(List.of(KIND, FILE, NOISE, SIGMA, RELATIVE, TRUTH, MASK, WEIGHTS));
        all.addAll(TextKeys.ALL);
        all.addAll(List.of(own));
        formats = TextKeys.apply(section, plain);
        arguments = section.arguments(all, formats);
        location = section.location(FILE.name());
        requireOneLevel(section);
        mask = arguments.find(MASK);
        weights = arguments.find(WEIGHTS);
        truth = arguments.find(TRUTH);
    }

    private static Parameter<Double> level(String name, String help) {
        return Parameter.real(name, help)
                .where("of at least 0", value -> value >= 0)
                .optional("estimated");
    }

    static void requireOneLevel(Section section) {
        List<String> given = LEVELS.stream().filter(section::has).toList();
        if (given.size() > 1) {
            section.at(given.get(1), () -> {
                throw new InputException(String.join(" and ", given) + " both give the noise level. Keep one.");
            });
        }
    }

    Arguments arguments() {
        return arguments;
    }

    ArrayLocation location() {
        return location;
    }

    Formats formats() {
        return formats;
    }

    /** Returns the weight of each sample of an item of this shape. A mask for its last axis alone is repeated. */
    double[] weights(int[] shape) {
        double[] all = new double[Space.of(shape).size()];
        Arrays.fill(all, 1);
        mask.map(array -> fitted(array, "mask", shape))
                .ifPresent(kept -> Arrays.setAll(all, i -> kept[i % kept.length] == 0 ? 0 : 1));
        weights.map(array -> fitted(array, "weights", shape))
                .ifPresent(given -> Arrays.setAll(all, i -> all[i] * given[i % given.length]));
        return all;
    }

    private static double[] fitted(NumericArray array, String name, int[] shape) {
        if (!Shapes.agree(array.shape(), shape) && !Shapes.agree(array.shape(), new int[] {shape[shape.length - 1]})) {
            throw new InputException(name + " is " + NumericArray.describe(array.shape()) + ", but the data are "
                    + NumericArray.describe(shape) + ". Give it their shape, or the length of their last axis.");
        }
        return array.toDense().values();
    }

    /** Returns the values with the noise level that the user gave. */
    Data data(double[] values, double[] sampleWeights) {
        Data data = Data.of(values).withWeights(sampleWeights);
        return arguments
                .find(NOISE)
                .map(data::withNoise)
                .or(() -> arguments.find(SIGMA).map(data::withSigma))
                .or(() -> arguments.find(RELATIVE).map(data::withRelativeNoise))
                .orElse(data);
    }

    /** Returns the item, with its truth: the one solution given, or its own from a stack of as many as there are items. */
    Source.Item item(Data data, List<String> warnings, Operator operator, int index, int count) {
        Optional<double[]> own = truth.map(given -> {
            Space shown = Shapes.shown(operator);
            double[] values = given.toDense().values();
            if (count > 1 && given.shape()[0] == count && values.length == (long) count * shown.size()) {
                return Arrays.copyOfRange(values, index * shown.size(), (index + 1) * shown.size());
            }
            if (!Shapes.agree(given.shape(), shown.shape())) {
                throw new InputException(
                        "truth is " + NumericArray.describe(given.shape()) + ", but the solution is " + shown + ".");
            }
            return values;
        });
        return new Source.Item(own.map(data::withTruth).orElse(data), own, warnings);
    }
}
