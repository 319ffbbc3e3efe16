package io.dualflow.app.source;

import io.dualflow.app.problem.Section;
import io.dualflow.core.Data;
import io.dualflow.core.Formula;
import io.dualflow.core.InputException;
import io.dualflow.core.Norm;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.Formats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Data made from a known solution, with Gaussian noise of exactly the stated norm. */
public final class Simulation implements Source {
    private static final String PHANTOM = "shepp-logan";

    /** A name that ends in an extension, with or without a part after it. A formula's dots are followed by digits. */
    private static final Pattern FILE_NAME = Pattern.compile(".*\\.(?![eE][-+]?\\d)[A-Za-z]\\w*(#.*)?");

    private static final Parameter<NumericArray> VALUES = Parameter.array("truth", "");
    private static final Parameter<Function<Space, double[]>> TRUTH = Parameter.<Function<Space, double[]>>of(
                    "truth",
                    "The true solution.",
                    "a file, a formula in t or \"" + PHANTOM + "\"",
                    value -> Optional.of(value instanceof String text ? named(text) : listed(VALUES.read(value))))
            .orFile(text -> FILE_NAME.matcher(text).matches());
    private static final Parameter<Double> MASS =
            Parameter.positive("mass", "Scales the truth to this integral.").optional("as given");
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", "Picks the noise.").withDefault(1);

    private final Section section;
    private final Arguments arguments;

    Simulation(Section section, Formats formats) {
        this.section = section;
        arguments = section.arguments(
                List.of(TRUTH, MASS, DataKeys.NOISE, DataKeys.SIGMA, DataKeys.RELATIVE, SEED), formats);
        DataKeys.requireOneLevel(section);
        if (DataKeys.LEVELS.stream().noneMatch(section::has)) {
            throw new InputException("[simulate] needs noise, sigma or relative-noise, such as relative-noise = 0.01.");
        }
    }

    private static Function<Space, double[]> named(String text) {
        if (text.equals(PHANTOM)) {
            return SheppLogan::on;
        }
        DoubleUnaryOperator formula = Formula.inT(text);
        return space -> {
            if (Shapes.squeezed(space.shape()).length > 1) {
                throw new InputException(
                        "A formula in t gives a curve, but the solution is " + space + ". Give a file.");
            }
            double[] grid = space.grid()
                    .orElseGet(() ->
                            IntStream.range(0, space.size()).asDoubleStream().toArray());
            double[] values = Arrays.stream(grid).map(formula).toArray();
            for (int i = 0; i < values.length; i++) {
                if (!Double.isFinite(values[i])) {
                    throw new InputException("truth is " + values[i] + " at t = " + grid[i] + ".");
                }
            }
            return values;
        };
    }

    private static Function<Space, double[]> listed(NumericArray array) {
        return space -> {
            if (!Shapes.agree(array.shape(), space.shape())) {
                throw new InputException(
                        "truth is " + NumericArray.describe(array.shape()) + ", but the solution is " + space + ".");
            }
            return array.toDense().values();
        };
    }

    @Override
    public Optional<int[]> shape() {
        return Optional.empty();
    }

    @Override
    public List<String> items(Operator operator) {
        return List.of("simulation");
    }

    @Override
    public Item read(int index, Operator operator) {
        Space shown = Shapes.shown(operator);
        double[] given = section.at("truth", () -> arguments.get(TRUTH).apply(shown));
        double integral = shown.norm(given, Norm.L1);
        double factor = arguments
                .find(MASS)
                .filter(mass -> integral > 0)
                .map(mass -> mass / integral)
                .orElse(1.0);
        double[] truth = Arrays.stream(given).map(value -> factor * value).toArray();
        // Beyond what is shown, the scene is empty.
        double[] scene = Arrays.copyOf(truth, operator.domain().size());
        operator.crop().ifPresent(crop -> crop.adjoint(truth, scene));
        Space range = operator.range();
        double[] y = new double[range.size()];
        operator.apply(scene, y);
        double measure = IntStream.range(0, y.length).mapToDouble(range::weight).sum();
        double level = arguments
                .find(DataKeys.NOISE)
                .or(() -> arguments.find(DataKeys.SIGMA).map(sigma -> sigma * Math.sqrt(measure)))
                .orElseGet(() -> arguments.get(DataKeys.RELATIVE) * range.norm(y));
        // The algorithm of java.util.Random is fixed by its specification, so a seed gives the same noise for good.
        Random random = new Random(arguments.get(SEED));
        double[] noise =
                DoubleStream.generate(random::nextGaussian).limit(y.length).toArray();
        double scale = level / range.norm(noise);
        Arrays.setAll(y, i -> y[i] + scale * noise[i]);
        return new Item(Data.of(y).withNoise(level).withTruth(truth), Optional.of(truth), List.of());
    }
}
