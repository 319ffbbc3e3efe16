package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns a recipe and one set of data into flows and a rule: scales, norms, steps and the count of evaluations. */
final class Setup {
    private static final Slot<Double> SETUP_SECONDS = Slot.real("setup-seconds", 0);
    private static final Slot<Long> EVALUATIONS = Slot.count("evaluations");
    private static final Slot<Long> TRIALS = Slot.count("trials");

    private final Recipe recipe;
    private final Groundwork groundwork;
    private final RunState state;
    private final Operator counted;
    private final Data data;
    private final Map<String, Choice> settings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Regularizer regularizer;
    private final double lipschitz;
    private final Integrator integrator;
    private final StoppingRule rule;
    private final Flow flow;

    Setup(Recipe recipe, Groundwork groundwork, Data given, RunState state) {
        long start = System.nanoTime();
        this.recipe = recipe;
        this.groundwork = groundwork;
        this.state = state;
        Operator operator = recipe.operator();
        Heap.require("Solving for " + operator.domain() + " unknowns", workingBytes(operator));
        counted = Operator.of(
                operator.domain(),
                operator.range(),
                (x, y) -> {
                    count(1);
                    operator.apply(x, y);
                },
                operator::adjoint);
        data = given.cleaned(operator.range());
        given.describeNonFinite(operator.range()).ifPresent(warnings::add);
        if (recipe.limits().checkAdjoint()) {
            figure("adjoint", state, true, this::checkAdjoint);
        }
        regularizer = makeRegularizer();
        lipschitz = lipschitz(data, state);
        integrator = makeIntegrator();
        rule = makeRule();
        if (!integrator.isStable()) {
            warnings.add("The step is past the integrator's stability limit. " + stableStep());
        }
        flow = new Flow(
                new Equation(counted, metric(data), data, regularizer, state.child("run")),
                integrator,
                state.child("flow"));
        for (int index = 1; index <= state.get(TRIALS); index++) {
            join(state.child("trial-" + index));
        }
        state.set(SETUP_SECONDS, state.get(SETUP_SECONDS) + (System.nanoTime() - start) / 1e9);
    }

    /** The least that any run holds: solutions, warm starts and kept states, and the integrator's stages. */
    private static double workingBytes(Operator operator) {
        return Double.BYTES
                * (8.0 * operator.domain().size() + 16.0 * operator.range().size());
    }

    private double checkAdjoint() {
        Operator operator = recipe.operator();
        AdjointCheck.require(counted, operator.getClass().getSimpleName() + " from " + Plugins.origin(operator));
        return 0;
    }

    private Regularizer makeRegularizer() {
        DoubleSupplier scale = () -> figure("scale", state, false, () -> {
            Operator metric = metric(data);
            double[] transformed = new double[metric.range().size()];
            metric.apply(data.values(), transformed);
            return SolutionScale.of(counted.andThen(metric), transformed);
        });
        return recipe.regularizer()
                .make(
                        recipe.plugins(),
                        RegularizerProvider.class,
                        (provider, arguments) -> provider.create(arguments, counted.domain(), scale),
                        choice -> settings.put("regularizer", choice));
    }

    private Integrator makeIntegrator() {
        return recipe.integrator()
                .make(
                        recipe.plugins(),
                        IntegratorProvider.class,
                        (provider, arguments) -> provider.create(arguments, lipschitz),
                        choice -> settings.put("integrator", choice));
    }

    private StoppingRule makeRule() {
        return recipe.rule()
                .make(
                        recipe.plugins(),
                        StoppingRuleProvider.class,
                        (provider, arguments) -> provider.create(arguments, lipschitz),
                        choice -> settings.put("stop", choice));
    }

    /** Adds a trial on other data to the flow, and returns its index there. */
    int addTrial(Data given) {
        Data other = given.cleaned(counted.range());
        int index = state.get(TRIALS).intValue() + 1;
        RunState own = state.child("trial-" + index);
        Arrays.setAll(own.array("values", other.values().length), i -> other.values()[i]);
        Arrays.setAll(own.array("weights", other.values().length), other::weight);
        state.set(TRIALS, (long) index);
        join(own);
        return index;
    }

    private void join(RunState own) {
        Data other = Data.of(own.existing("values"))
                .withWeights(own.existing("weights"))
                .cleaned(counted.range());
        int size = other.values().length;
        // A trial that only leaves samples out is no stiffer than the run, so its L need not be estimated. Under a
        // preconditioner it can be: the gaps add high frequencies, which the filter does not damp.
        boolean noStiffer = IntStream.range(0, size)
                .allMatch(i -> other.weight(i) == data.weight(i)
                        || (other.weight(i) < data.weight(i)
                                && recipe.preconditioner().isEmpty()));
        flow.join(
                new Equation(counted, metric(other), other, regularizer, own),
                noStiffer ? 1 : lipschitz(other, own) / lipschitz);
    }

    private Operator metric(Data samples) {
        double[] roots = new double[samples.values().length];
        Arrays.setAll(roots, i -> Math.sqrt(samples.weight(i)));
        Operator weighting = OperatorAlgebra.diagonal(counted.range(), roots);
        return recipe.preconditioner()
                .map(filter -> samples.isWeighted() ? weighting.andThen(filter) : filter)
                .orElse(weighting);
    }

    /** Returns {@code L = ‖S A‖²/(2c₀)}, with the operator norm taken from the norm in which R is convex. */
    private double lipschitz(Data samples, RunState where) {
        Norm norm = regularizer.convexity().norm();
        double squared = figure("norm-" + norm, where, !samples.isWeighted(), () -> squaredNorm(samples, norm));
        if (!(squared > 0 && Double.isFinite(squared))) {
            throw new InputException("The norm of the operator is " + Math.sqrt(squared)
                    + ", so the data say nothing of the solution. Check its entries, its geometry and the mask.");
        }
        return squared / (2 * regularizer.convexity().constant());
    }

    private double squaredNorm(Data samples, Norm norm) {
        OptionalDouble bound = recipe.operator().normBound(norm);
        if (bound.isPresent() && recipe.preconditioner().isEmpty() && (!samples.isWeighted() || norm == Norm.L1)) {
            double heaviest = IntStream.range(0, samples.values().length)
                    .mapToDouble(samples::weight)
                    .max()
                    .orElseThrow();
            return heaviest * bound.getAsDouble() * bound.getAsDouble();
        }
        double spectral = NormEstimate.squared(counted.andThen(metric(samples)));
        Space domain = counted.domain();
        // ‖x‖₂² is at most ‖x‖₁² over the smallest weight.
        return norm == Norm.L2
                ? spectral
                : spectral
                        / IntStream.range(0, domain.size())
                                .mapToDouble(domain::weight)
                                .min()
                                .orElseThrow();
    }

    /**
     * Returns a figure that costs evaluations: from the saved state, from an earlier run if it can be shared, or
     * afresh. A shared figure counts in every run, so that counts do not depend on which run came first.
     */
    private double figure(String name, RunState where, boolean shared, DoubleSupplier computation) {
        Slot<Double> slot = Slot.real(name, Double.NaN);
        if (where.find(slot).isEmpty()) {
            long before = evaluations();
            Supplier<Groundwork.Figure> measured = () -> {
                double value = computation.getAsDouble();
                return new Groundwork.Figure(value, evaluations() - before);
            };
            // One pipeline may filter some data and not others.
            String key = recipe.preconditioner().isPresent() ? name + ", filtered" : name;
            Groundwork.Figure figure = shared ? groundwork.get(key, measured) : measured.get();
            count(before + figure.evaluations() - evaluations());
            where.set(slot, figure.value());
        }
        return where.get(slot);
    }

    double filteredResidual() {
        if (recipe.preconditioner().isEmpty()) {
            return flow.now().residual();
        }
        return flow.speed()
                / figure("noise-gain", state, false, () -> {
                    SplittableRandom random = new SplittableRandom(1);
                    double[] white = new double[data.values().length];
                    Arrays.setAll(
                            white,
                            i -> data.weight(i) == 0 ? 0 : (random.nextBoolean() ? 1 : -1) / Math.sqrt(data.weight(i)));
                    Operator metric = metric(data);
                    double[] filtered = new double[metric.range().size()];
                    metric.apply(white, filtered);
                    Arrays.setAll(white, i -> white[i] * Math.sqrt(data.weight(i)));
                    return metric.range().norm(filtered) / counted.range().norm(white);
                });
    }

    private void count(long more) {
        state.set(EVALUATIONS, evaluations() + more);
    }

    long evaluations() {
        return state.get(EVALUATIONS);
    }

    double seconds() {
        return state.get(SETUP_SECONDS);
    }

    String stableStep() {
        double step = new BigDecimal(1 / lipschitz)
                .round(new MathContext(3, RoundingMode.DOWN))
                .doubleValue();
        return "A stable step is " + step + "; leave the step out to have one chosen.";
    }

    Data data() {
        return data;
    }

    Flow flow() {
        return flow;
    }

    StoppingRule rule() {
        return rule;
    }

    boolean isStable() {
        return integrator.isStable();
    }

    Norm norm() {
        return regularizer.convexity().norm();
    }

    double lipschitz() {
        return lipschitz;
    }

    Map<String, Choice> settings() {
        return Collections.unmodifiableMap(settings);
    }

    Space range() {
        return counted.range();
    }

    Findings findings() {
        return data.findings().and(new Findings(warnings, Map.of()));
    }
}
