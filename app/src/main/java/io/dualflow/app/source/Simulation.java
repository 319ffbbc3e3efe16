package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Formula;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Norm;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Data made from a known solution, with Gaussian noise of exactly the stated norm. */
public final class Simulation implements ModalityProvider {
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

    private static final List<Parameter<Double>> LEVELS = Problem.LEVELS.stream()
            .map(name -> Parameter.real(name, "The noise level.")
                    .where("of at least 0", value -> value >= 0)
                    .optional("another of the three"))
            .toList();

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String description() {
        return "Data made from a known solution.";
    }

    @Override
    public Measurement create(Arguments none, Input nothing, Settings settings) {
        Data data = on(settings.makeOperator(Optional.empty()), settings.section(name()));
        return new Made(data);
    }

    private static Function<Space, double[]> named(String text) {
        if (text.equals(PHANTOM)) {
            return SheppLogan::on;
        }
        DoubleUnaryOperator formula = Formula.inT(text);
        return space -> {
            if (Arrays.stream(space.shape()).filter(length -> length > 1).count() > 1) {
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
            if (!space.holds(array.shape())) {
                throw new InputException(
                        "truth is " + NumericArray.describe(array.shape()) + ", but the solution is " + space + ".");
            }
            return array.toDense().values();
        };
    }

    /** Returns the data that a table such as {@code [simulate]} describes, with their noise level and their truth. */
    public static Data on(Operator operator, Section section) {
        Arguments arguments = section.arguments(
                Stream.concat(Stream.of(TRUTH, MASS, SEED), LEVELS.stream()).toList());
        List<Parameter<Double>> stated =
                LEVELS.stream().filter(level -> section.has(level.name())).toList();
        if (stated.size() != 1) {
            throw new InputException("[simulate] needs noise, sigma or relative-noise, such as relative-noise = 0.01."
                    + (stated.isEmpty() ? "" : " Keep one."));
        }
        Space shown = operator.crop().map(Operator::range).orElse(operator.domain());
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
        double level = arguments.get(stated.get(0))
                * switch (stated.get(0).name()) {
                    case "noise" -> 1;
                    case "sigma" -> Math.sqrt(measure);
                    default -> range.norm(y);
                };
        // The algorithm of java.util.Random is fixed by its specification, so a seed gives the same noise for good.
        Random random = new Random(arguments.get(SEED));
        double[] noise =
                DoubleStream.generate(random::nextGaussian).limit(y.length).toArray();
        double scale = level / range.norm(noise);
        Arrays.setAll(y, i -> y[i] + scale * noise[i]);
        return Data.of(new DenseArray(range.shape(), y)).withNoise(level).withTruth(truth);
    }

    private record Made(Data data) implements Measurement {
        @Override
        public List<String> items() {
            return List.of("simulation");
        }

        @Override
        public Data read(int item) {
            return data;
        }

        @Override
        public Findings pose(Settings settings, IntFunction<Data> corrected) {
            return Findings.NONE;
        }
    }
}
