package io.dualflow.core.internal.flow;

import io.dualflow.core.Findings;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.Integrator;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Slot;
import io.dualflow.core.Space;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.internal.algebra.AdjointCheck;
import io.dualflow.core.internal.algebra.NormEstimate;
import io.dualflow.core.internal.algebra.SolutionScale;
import io.dualflow.core.internal.config.MemoryEstimate;
import io.dualflow.core.internal.config.SolverSpec;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** The regularizer, the integrator and the rule of one run, made to suit the scale and the stiffness of its data. */
public final class RunParts {
    private static final Slot<Double> SETUP_SECONDS = Slot.real("setup-seconds", 0);

    private final Solver solver;
    private final SolverSpec spec;
    private final StateTree state;
    private final EvaluationCounter counter;
    private final MeasurementModel model;
    private final Map<String, Choice> settings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Regularizer regularizer;
    private final double kappa;
    private final double lipschitz;
    private final Integrator integrator;
    private final StoppingRule rule;
    private final Recorder recorder;

    public RunParts(Solver solver, Observations given, StateTree state) {
        long start = System.nanoTime();
        this.solver = solver;
        this.state = state;
        spec = solver.spec();
        Operator operator = spec.operator();
        Heap.require("Solving for " + operator.domain() + " unknowns", MemoryEstimate.least(operator));
        counter = new EvaluationCounter(operator, state);
        model = new MeasurementModel(range(), given.cleaned(range()));
        given.describeNonFinite(range()).ifPresent(warnings::add);
        if (spec.limits().checkAdjoint()) {
            estimate("adjoint", state, solver.ofOperator(), this::checkAdjoint);
        }
        regularizer = spec.makeRegularizer(this::solutionScale, choice -> settings.put("regularizer", choice));
        double own = lipschitz(model, state, data().isPlain() ? solver.ofOperator() : solver.ofData());
        // κ is chosen so that the slack of a bound is as stiff as the flow itself, which doubles L.
        kappa = data().annotations().hasBounds()
                ? own / spec.preconditioner().map(NormEstimate::squared).orElse(1.0)
                : 0;
        lipschitz = kappa > 0 ? 2 * own : own;
        integrator = spec.makeIntegrator(lipschitz, choice -> settings.put("integrator", choice));
        rule = spec.makeRule(lipschitz, choice -> settings.put("stop", choice));
        if (!integrator.isStable()) {
            warnings.add("The step is past the integrator's stability limit. " + stableStep());
        }
        recorder = new Recorder(operator, given.truth(), regularizer.convexity().norm(), state.child("history"));
        state.set(SETUP_SECONDS, state.get(SETUP_SECONDS) + (System.nanoTime() - start) / 1e9);
    }

    private double checkAdjoint() {
        Operator operator = spec.operator();
        AdjointCheck.require(
                counter.operator(), operator.getClass().getSimpleName() + " from " + Plugins.origin(operator));
        return 0;
    }

    private double solutionScale() {
        return estimate("scale", state, solver.ofData(), () -> {
            Operator metric = model.metric(spec.preconditioner());
            double[] transformed = new double[metric.range().size()];
            metric.apply(data().values(), transformed);
            return SolutionScale.of(counter.operator().andThen(metric), transformed);
        });
    }

    /** Returns {@code L = ‖S A‖²/(2c₀)}, with the operator norm taken from the norm in which R is convex. */
    private double lipschitz(MeasurementModel samples, StateTree where, NormCache cache) {
        Norm norm = regularizer.convexity().norm();
        double squared = estimate(
                "norm-" + norm,
                where,
                cache,
                () -> LipschitzEstimate.squaredNorm(spec, counter.operator(), samples, norm));
        if (!(squared > 0 && Double.isFinite(squared))) {
            throw new InputException("The norm of the operator is " + Math.sqrt(squared)
                    + ", so the data say nothing of the solution. Check its entries, its geometry and the mask.");
        }
        return squared / (2 * regularizer.convexity().constant());
    }

    private double estimate(String name, StateTree where, NormCache cache, DoubleSupplier computation) {
        // One pipeline may filter some data and not others.
        String key = spec.preconditioner().isPresent() ? name + ", filtered" : name;
        return counter.estimate(Slot.real(name, Double.NaN), where, cache, key, computation);
    }

    /** Returns how much stiffer the flow is on other samples than on the run's own. */
    public double stiffness(MeasurementModel other, StateTree where, NormCache cache) {
        return LipschitzEstimate.isNoGreater(spec, other.data(), data())
                ? 1
                : lipschitz(other, where, cache) * (kappa > 0 ? 2 : 1) / lipschitz;
    }

    Equation equation(MeasurementModel samples, StateTree own) {
        boolean plain = samples.data().isPlain() && spec.preconditioner().isEmpty();
        return new Equation(
                counter.operator(), samples.metric(spec.preconditioner()), samples, plain, kappa, regularizer, own);
    }

    /** Returns the factor by which the preconditioner changes the norm of white noise. */
    double noiseGain() {
        return estimate("noise-gain", state, solver.ofData(), () -> {
            Observations data = data();
            SplittableRandom random = new SplittableRandom(1);
            double[] white = new double[data.values().length];
            Arrays.setAll(
                    white, i -> data.weight(i) == 0 ? 0 : (random.nextBoolean() ? 1 : -1) / Math.sqrt(data.weight(i)));
            Operator metric = model.metric(spec.preconditioner());
            double[] filtered = new double[metric.range().size()];
            metric.apply(white, filtered);
            Arrays.setAll(white, i -> white[i] * Math.sqrt(data.weight(i)));
            return metric.range().norm(filtered) / range().norm(white);
        });
    }

    String stableStep() {
        double step = new BigDecimal(1 / lipschitz)
                .round(new MathContext(3, RoundingMode.DOWN))
                .doubleValue();
        return "A stable step is " + step + "; leave the step out to have one chosen.";
    }

    /** Returns the noise level of all samples: the one given, or else an estimate. */
    public double noise() {
        return solver.ofData()
                .get("noise", () -> new NormCache.Estimate(data().noise(range()), 0))
                .value();
    }

    public Solver solver() {
        return solver;
    }

    public MeasurementModel model() {
        return model;
    }

    public Observations data() {
        return model.data();
    }

    public Space range() {
        return spec.operator().range();
    }

    Regularizer regularizer() {
        return regularizer;
    }

    Integrator integrator() {
        return integrator;
    }

    public StoppingRule rule() {
        return rule;
    }

    EvaluationCounter counter() {
        return counter;
    }

    public Recorder recorder() {
        return recorder;
    }

    public long evaluations() {
        return counter.count();
    }

    public double setupSeconds() {
        return state.get(SETUP_SECONDS);
    }

    public double lipschitz() {
        return lipschitz;
    }

    public Map<String, Choice> settings() {
        return Collections.unmodifiableMap(settings);
    }

    public Findings findings() {
        return data().findings().and(new Findings(warnings, Map.of()));
    }
}
