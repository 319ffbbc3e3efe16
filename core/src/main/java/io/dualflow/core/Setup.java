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
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Turns a recipe and one set of data into flows and a rule: scales, norms, steps and the count of evaluations. */
final class Setup {
    private static final Slot<Double> SETUP_SECONDS = Slot.real("setup-seconds", 0);
    private static final Slot<Long> EVALUATIONS = Slot.count("evaluations");
    /** The time that a rehearsal on an excerpt has chosen. */
    static final Slot<Double> REHEARSED_TIME = Slot.real("rehearsed-time", Double.NaN);

    private static final Slot<Boolean> FACTORED = Slot.flag("factored");
    private static final Slot<Long> TRIALS = Slot.count("trials");
    private static final Slot<Boolean> REHEARSING = Slot.flag("rehearsing");

    private final Recipe recipe;

    private final Groundwork ofTheOperator;
    private final Groundwork ofTheData;
    private final RunState state;
    private final Operator counted;
    private final Data data;
    private final Model model;
    private final Map<String, Choice> settings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Regularizer regularizer;
    private final double lipschitz;
    private final Integrator integrator;
    private final StoppingRule rule;
    private final double kappa;
    private @Nullable Flow flow;

    Setup(Recipe recipe, Groundwork ofTheOperator, Groundwork ofTheData, Data given, RunState state) {
        long start = System.nanoTime();
        this.recipe = recipe;

        this.ofTheData = ofTheData;
        this.ofTheOperator = ofTheOperator;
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
        model = new Model(operator.range(), data);
        given.describeNonFinite(operator.range()).ifPresent(warnings::add);
        if (recipe.limits().checkAdjoint()) {
            figure("adjoint", state, ofTheOperator, this::checkAdjoint);
        }
        regularizer = makeRegularizer();
        double own = lipschitz(model, state, data.isPlain() ? ofTheOperator : ofTheData);
        // A slack that gives as fast as x moves doubles L.
        kappa = data.roles().hasBounds()
                ? own / recipe.preconditioner().map(NormEstimate::squared).orElse(1.0)
                : 0;
        lipschitz = kappa > 0 ? 2 * own : own;
        integrator = makeIntegrator();
        rule = makeRule();
        if (!integrator.isStable()) {
            warnings.add("The step is past the integrator's stability limit. " + stableStep());
        }
        flow();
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
        DoubleSupplier scale = () -> figure("scale", state, ofTheData, () -> {
            Operator metric = model.metric(recipe.preconditioner());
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
        Model other = new Model(
                range(),
                data.withSamples(new DenseArray(data.shape(), own.existing("values")), own.existing("weights"))
                        .cleaned(range()));
        flow().join(equation(other, own), stiffness(other, own, new Groundwork()));
    }

    private Equation equation(Model samples, RunState own) {
        return new Equation(
                counted,
                samples.metric(recipe.preconditioner()),
                samples,
                samples.data().isPlain() && recipe.preconditioner().isEmpty(),
                kappa,
                regularizer,
                own);
    }

    /** Returns how much stiffer the flow is on other data than on the run's own. */
    private double stiffness(Model other, RunState where, Groundwork known) {
        return Stiffness.isNoGreater(recipe, other.data(), data)
                ? 1
                : lipschitz(other, where, known) * (kappa > 0 ? 2 : 1) / lipschitz;
    }

    /** Drops the flow and its trials. The next one starts from {@code λ = 0}, without the held-out samples or with all. */
    void startOver(boolean rehearsing) {
        if (rehearsing && !data.hasHeldOut()) {
            throw new PluginException("The rule from " + Plugins.origin(rule)
                    + " asks for a rehearsal, but the data hold no samples out. Ask Data.hasHeldOut() first.");
        }
        state.child("run").clear();
        state.child("flow").clear();
        LongStream.rangeClosed(1, state.get(TRIALS))
                .forEach(index -> state.child("trial-" + index).clear());
        state.set(TRIALS, 0L);
        state.set(REHEARSING, rehearsing);
        flow = null;
    }

    /** The preconditioner weighs the misfit more as the error in {@code x} would, where the plain norm sees mostly its coarse part. */
    ToDoubleFunction<double[]> heldOutMisfit() {
        Model heldOut = new Model(range(), data.part(true));
        Operator metric = heldOut.metric(recipe.preconditioner());
        return fit -> heldOut.misfit(fit, metric);
    }

    OptionalDouble rehearsedTime() {
        return state.find(REHEARSED_TIME).stream().mapToDouble(time -> time).findAny();
    }

    boolean isRehearsing() {
        return state.get(REHEARSING);
    }

    /** Returns {@code L = ‖S A‖²/(2c₀)}, with the operator norm taken from the norm in which R is convex. */
    private double lipschitz(Model samples, RunState where, Groundwork known) {
        Norm norm = regularizer.convexity().norm();
        double squared =
                figure("norm-" + norm, where, known, () -> Stiffness.squaredNorm(recipe, counted, samples, norm));
        if (!(squared > 0 && Double.isFinite(squared))) {
            throw new InputException("The norm of the operator is " + Math.sqrt(squared)
                    + ", so the data say nothing of the solution. Check its entries, its geometry and the mask.");
        }
        return squared / (2 * regularizer.convexity().constant());
    }

    /**
     * Returns a figure that costs evaluations: from the saved state, from an earlier run if it can be shared, or
     * afresh. A shared figure counts in every run, so that counts do not depend on which run came first.
     */
    private double figure(String name, RunState where, Groundwork known, DoubleSupplier computation) {
        Slot<Double> slot = Slot.real(name, Double.NaN);
        if (where.find(slot).isEmpty()) {
            long before = evaluations();
            Supplier<Groundwork.Figure> measured = () -> {
                double value = computation.getAsDouble();
                return new Groundwork.Figure(value, evaluations() - before);
            };
            // One pipeline may filter some data and not others.
            String key = recipe.preconditioner().isPresent() ? name + ", filtered" : name;
            Groundwork.Figure figure = known.get(key, measured);
            count(before + figure.evaluations() - evaluations());
            where.set(slot, figure.value());
        }
        return where.get(slot);
    }

    /** Their cost counts once in each run, as a shared figure's does. */
    private Optional<LowRank> factors() {
        long before = evaluations();
        Groundwork.Factors known =
                ofTheOperator.factors(() -> new Groundwork.Factors(LowRank.of(counted), evaluations() - before));
        count(before + (state.get(FACTORED) ? 0 : known.evaluations()) - evaluations());
        state.set(FACTORED, true);
        return known.value();
    }

    double filteredResidual() {
        if (recipe.preconditioner().isEmpty()) {
            return flow().now().residual();
        }
        return flow().speed()
                / figure("noise-gain", state, ofTheData, () -> {
                    SplittableRandom random = new SplittableRandom(1);
                    double[] white = new double[data.values().length];
                    Arrays.setAll(
                            white,
                            i -> data.weight(i) == 0 ? 0 : (random.nextBoolean() ? 1 : -1) / Math.sqrt(data.weight(i)));
                    Operator metric = model.metric(recipe.preconditioner());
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
        if (flow == null) {
            Model fitted = isRehearsing() ? new Model(range(), data.part(false)) : model;
            double stiffness = stiffness(fitted, state.child("rehearsal"), ofTheData.rehearsal());
            Optional<Pace> pace = regularizer.isUniformlyConvex()
                    ? Optional.empty()
                    : Optional.of(new Pace(lipschitz, state.child("flow").child("pace")));
            flow = new Flow(
                    equation(fitted, state.child("run")),
                    stiffness,
                    integrator,
                    pace,
                    this::factors,
                    state.child("flow"));
            LongStream.rangeClosed(1, state.get(TRIALS)).forEach(index -> join(state.child("trial-" + index)));
        }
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
        return data.findings().and(new Findings(warnings, Map.of())).and(flow().findings());
    }
}
