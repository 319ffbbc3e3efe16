package io.dualflow.core.internal.flow;

import io.dualflow.core.Findings;
import io.dualflow.core.Integrator;
import io.dualflow.core.Linearizing;
import io.dualflow.core.PluginException;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.Spread;
import io.dualflow.core.Structure;
import io.dualflow.core.VectorField;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.plugin.Plugins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Steps a run's equation, together with those of any trials. To the integrator they are one system, so they share
 * every step, rejection and restart, and what differs between them is due to their data alone.
 */
final class Flow implements VectorField {
    /** The integrator's time, which runs faster than the flow's by the slowdown. */
    private static final Slot<Double> CLOCK = Slot.real("clock", 0);

    private static final Slot<Double> PREVIOUS_CLOCK = Slot.real("previous-clock", 0);

    /** The clock without a {@link StiffnessControl}'s slowing. It is kept only if there is one. */
    private static final Slot<Double> TIME = Slot.real("time", 0);

    private static final Slot<Double> PREVIOUS_TIME = Slot.real("previous-time", 0);

    /** A step is taken to be long if the one before it took at least this number of evaluations. */
    private static final int LONG_STEP = 16;

    private static final Slot<Long> LAST_STEP_EVALUATIONS = Slot.count("last-step-evaluations");

    private final RunParts parts;
    private final Integrator integrator;
    private final StateTree state;
    private final StateTree work;
    private final List<Structure> structure = new ArrayList<>();
    private final List<Equation> equations = new ArrayList<>();
    private Optional<StiffnessControl> control = Optional.empty();
    private Space space;
    private Snapshot now;

    /**
     * How much stiffer the stiffest trial is than the run. The whole system is slowed by it, so the steps still suit.
     */
    private double slowdown = 1;

    private boolean atLastPoint;
    private BooleanSupplier abandons = () -> false;

    /** Unwinds the integrator from a step that is abandoned. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Flow(RunParts parts, Equation equation, double stiffness, StateTree state) {
        this.parts = parts;
        this.state = state;
        integrator = parts.integrator();
        work = state.newRoot();
        space = equation.space();
        join(equation, stiffness);
        if (!parts.regularizer().isUniformlyConvex() && linearizing().isEmpty()) {
            control = Optional.of(
                    new StiffnessControl(parts.lipschitz(), state.child("pace").front()));
        }
        now = equation.snapshot(time());
    }

    /** Adds an equation before the first step, or again after a resume. */
    void join(Equation equation, double stiffness) {
        equation.start(work);
        equations.add(equation);
        if (integrator instanceof Linearizing
                && equation.kappa() == 0
                && equation.regularizer().derivative(equation.solution()).isPresent()) {
            Solver solver = parts.solver();
            Linearization own = new Linearization(
                    equation, () -> parts.counter().factors(solver.ofOperator()), () -> 1 / (slowdown * factor()));
            structure.add(solver.fronts().structure().apply(own));
        }
        slowdown = Math.max(slowdown, stiffness);
        Space one = equation.space();
        int size = equations.size() * one.size();
        space = one.isWeighted()
                ? Space.weighted(
                        new int[] {size},
                        IntStream.range(0, size)
                                .mapToDouble(i -> one.weight(i % one.size()))
                                .toArray())
                : Space.of(size);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public void evaluate(double[] dual, double[] rate) {
        if (abandons.getAsBoolean()) {
            throw new Abandoned();
        }
        int size = dual.length / equations.size();
        for (int k = 0; k < equations.size(); k++) {
            Equation equation = equations.get(k);
            if (!atLastPoint || !Arrays.equals(dual, k * size, (k + 1) * size, equation.dual(), 0, size)) {
                equation.evaluate(dual, k * size, work);
            }
        }
        atLastPoint = true;
        gatherRates(rate);
    }

    @Override
    public List<Structure> structure() {
        return Collections.unmodifiableList(structure);
    }

    private Optional<Linearizing> linearizing() {
        return integrator instanceof Linearizing own && own.linearizes(this) ? Optional.of(own) : Optional.empty();
    }

    OptionalDouble freedom() {
        return linearizing().stream()
                .mapToDouble(own -> own.freedom(state.child("integrator").front())
                        + equations.get(0).model().terms())
                .findAny();
    }

    Optional<Spread> spread(Snapshot at) {
        int samples = (int) IntStream.range(0, data().values().length)
                .filter(i -> data().weight(i) > 0)
                .count();
        // With no samples to spare, the residual does not show the noise.
        return linearizing()
                .filter(any -> samples - freedom().orElseThrow() >= 2
                        && Arrays.stream(at.solution()).anyMatch(x -> x != 0))
                .map(own ->
                        own.spread(this, at, samples - equations.get(0).model().terms()));
    }

    Findings findings() {
        if (!(integrator instanceof Linearizing own)) {
            return Findings.NONE;
        }
        return structure.isEmpty()
                ? Findings.NONE.withWarning(
                        "The steps were explicit. Implicit ones need a regularizer that offers its derivative, and data that are no bounds.")
                : own.findings(state.child("integrator").front());
    }

    private double factor() {
        return control.map(StiffnessControl::factor).orElse(1.0);
    }

    private void gatherRates(double[] rate) {
        double share = 1 / (slowdown * factor());
        for (int k = 0; k < equations.size(); k++) {
            double[] own = equations.get(k).rate();
            System.arraycopy(own, 0, rate, k * own.length, own.length);
        }
        for (int i = 0; i < rate.length; i++) {
            rate[i] *= share;
        }
    }

    /**
     * Takes one step, and returns whether it did. A long step is abandoned as soon as the run is cancelled, and the
     * flow is then exactly as it was before. That takes a copy of the state, which a short step is not worth.
     */
    boolean advance(BooleanSupplier cancelled) {
        long before = parts.evaluations();
        Optional<Runnable> undo = time() == 0
                ? Optional.of(this::reset)
                : state.get(LAST_STEP_EVALUATIONS) >= LONG_STEP ? Optional.of(backUp()) : Optional.empty();
        abandons = () -> undo.isPresent() && parts.evaluations() - before >= LONG_STEP && cancelled.getAsBoolean();
        try {
            advance();
            state.set(LAST_STEP_EVALUATIONS, parts.evaluations() - before);
            return true;
        } catch (Abandoned e) {
            undo.orElseThrow().run();
            parts.counter().set(before);
            return false;
        } finally {
            abandons = () -> false;
        }
    }

    private void reset() {
        state.clear();
        equations.forEach(equation -> equation.reset(work));
    }

    /** Copies the state of the flow and of each equation, and returns what copies it back. */
    private Runnable backUp() {
        List<StateTree> trees = Stream.concat(
                        Stream.of(state), equations.stream().map(Equation::state))
                .toList();
        IntFunction<StateTree> copy = index -> work.child("backup-" + index);
        IntStream.range(0, trees.size()).forEach(k -> copy.apply(k).mirror(trees.get(k)));
        return () -> IntStream.range(0, trees.size()).forEach(k -> trees.get(k).mirror(copy.apply(k)));
    }

    private void advance() {
        Integrator.Point from = point("from", state.get(CLOCK));
        for (int k = 0; k < equations.size(); k++) {
            double[] own = equations.get(k).dual();
            System.arraycopy(own, 0, from.dual(), k * own.length, own.length);
        }
        gatherRates(from.rate());
        Integrator.Point to = point("to", Double.NaN);
        double factor = factor();
        double step = step(from, to);
        while (control.isPresent() && !control.get().accepts(space, from, to)) {
            double change = factor / factor();
            Arrays.setAll(from.rate(), i -> from.rate()[i] * change);
            factor = factor();
            // What the integrator has gathered, such as momentum, led to the step that failed.
            state.child("integrator").clear();
            step = step(from, to);
        }
        state.set(PREVIOUS_CLOCK, from.time());
        state.set(CLOCK, from.time() + step);
        if (control.isPresent()) {
            state.set(PREVIOUS_TIME, state.get(TIME));
            state.set(TIME, state.get(TIME) + step / factor);
        }
        now = equations.get(0).snapshot(time());
    }

    private double step(Integrator.Point from, Integrator.Point to) {
        atLastPoint = false;
        double step = integrator.advance(
                this, from, to.dual(), state.child("integrator").front());
        if (!(step > 0)) {
            throw new PluginException("The integrator from " + Plugins.origin(integrator) + " took a step of " + step
                    + ", but advance() must return a positive time.");
        }
        evaluate(to.dual(), to.rate());
        return step;
    }

    private Integrator.Point point(String name, double clock) {
        StateTree arrays = work.child(name);
        return new Integrator.Point(clock, arrays.scratch("dual", space.size()), arrays.scratch("rate", space.size()));
    }

    Snapshot now() {
        // A resumed run learns its slowdown only as its trials join.
        return now.time() == time() ? now : equations.get(0).snapshot(time());
    }

    boolean fitsItsState() {
        return equations.get(0).fitsItsState();
    }

    Snapshot trial(int index) {
        return equations.get(index).snapshot(time());
    }

    Snapshot at(double time) {
        if (time == time()) {
            return now();
        }
        if (!(time >= previousTime() && time < time())) {
            throw new IllegalArgumentException("The time " + time + " is outside the last step, from " + previousTime()
                    + " to " + time() + ". Keep earlier states with Snapshot.keepIn().");
        }
        double[] dual = work.scratch("inside", space.size());
        double share = (time - previousTime()) / (time() - previousTime());
        double clock = state.get(PREVIOUS_CLOCK) + share * (state.get(CLOCK) - state.get(PREVIOUS_CLOCK));
        integrator.interpolate(
                point("from", state.get(PREVIOUS_CLOCK)),
                point("to", state.get(CLOCK)),
                clock,
                dual,
                state.child("integrator").front());
        return look(time, dual);
    }

    /** Returns the state that belongs to any {@code λ}. */
    Snapshot look(double time, double[] dual) {
        return equations.get(0).look(time, dual, work);
    }

    double time() {
        return state.find(TIME).orElse(state.get(CLOCK)) / slowdown;
    }

    double previousTime() {
        return state.find(PREVIOUS_TIME).orElse(state.get(PREVIOUS_CLOCK)) / slowdown;
    }

    /** Returns the data that the run is fitting. */
    Observations data() {
        return equations.get(0).model().data();
    }

    /** Returns {@code ‖λ′‖}: the residual in the metric, which never rises along the exact flow. */
    double speed() {
        return equations.get(0).space().norm(equations.get(0).rate());
    }
}
