package io.dualflow.core;

import io.dualflow.core.plugin.Plugins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Steps a run's equation, together with those of any trials. To the integrator they are one system, so they share
 * every step, rejection and restart, and what differs between them is due to their data alone.
 */
final class Flow implements VectorField {
    /** The integrator's time, which runs faster than the flow's by the slowdown. */
    private static final Slot<Double> CLOCK = Slot.real("clock", 0);

    private static final Slot<Double> PREVIOUS_CLOCK = Slot.real("previous-clock", 0);

    /** The clock without a {@link Pace}'s slowing. It is kept only if there is one. */
    private static final Slot<Double> TIME = Slot.real("time", 0);

    private static final Slot<Double> PREVIOUS_TIME = Slot.real("previous-time", 0);

    private Optional<Pace> pace;
    private final Supplier<Optional<LowRank>> factors;
    private final List<Structure> structure = new ArrayList<>();
    private final List<Equation> equations = new ArrayList<>();
    private final Integrator integrator;
    private final RunState state;
    private final RunState work = new RunState();
    private Space space;
    private Snapshot now;

    /** How much stiffer the stiffest trial is than the run. The whole system is slowed by it, so the steps still suit. */
    private double slowdown = 1;

    private boolean atLastPoint;

    Flow(
            Equation equation,
            double stiffness,
            Integrator integrator,
            Optional<Pace> pace,
            Supplier<Optional<LowRank>> factors,
            RunState state) {
        this.pace = pace;
        this.factors = factors;
        this.integrator = integrator;
        this.state = state;
        space = equation.space();
        join(equation, stiffness);
        this.pace = pace.filter(any -> linearizing().isEmpty());
        now = equation.snapshot(time());
    }

    /** Adds an equation before the first step, or again after a resume. */
    void join(Equation equation, double stiffness) {
        equation.start(work);
        equations.add(equation);
        if (integrator instanceof Linearizing
                && equation.kappa() == 0
                && equation.regularizer().derivative(equation.solution()).isPresent()) {
            structure.add(new Structure(equation, factors, () -> 1 / (slowdown * factor())));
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
                .mapToDouble(own -> own.freedom(state.child("integrator"))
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
                : own.findings(state.child("integrator"));
    }

    private double factor() {
        return pace.map(Pace::factor).orElse(1.0);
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

    /** Takes one step. */
    void advance() {
        Integrator.Point from = point("from", state.get(CLOCK));
        for (int k = 0; k < equations.size(); k++) {
            double[] own = equations.get(k).dual();
            System.arraycopy(own, 0, from.dual(), k * own.length, own.length);
        }
        gatherRates(from.rate());
        Integrator.Point to = point("to", Double.NaN);
        double factor = factor();
        double step = step(from, to);
        while (pace.isPresent() && !pace.get().accepts(space, from, to)) {
            double change = factor / factor();
            Arrays.setAll(from.rate(), i -> from.rate()[i] * change);
            factor = factor();
            // What the integrator has gathered, such as momentum, led to the step that failed.
            state.child("integrator").clear();
            step = step(from, to);
        }
        state.set(PREVIOUS_CLOCK, from.time());
        state.set(CLOCK, from.time() + step);
        if (pace.isPresent()) {
            state.set(PREVIOUS_TIME, state.get(TIME));
            state.set(TIME, state.get(TIME) + step / factor);
        }
        now = equations.get(0).snapshot(time());
    }

    private double step(Integrator.Point from, Integrator.Point to) {
        atLastPoint = false;
        double step = integrator.advance(this, from, to.dual(), state.child("integrator"));
        if (!(step > 0)) {
            throw new PluginException("The integrator from " + Plugins.origin(integrator) + " took a step of " + step
                    + ", but advance() must return a positive time.");
        }
        evaluate(to.dual(), to.rate());
        return step;
    }

    private Integrator.Point point(String name, double clock) {
        RunState arrays = work.child(name);
        return new Integrator.Point(clock, arrays.scratch("dual", space.size()), arrays.scratch("rate", space.size()));
    }

    Snapshot now() {
        // A resumed run learns its slowdown only as its trials join.
        return now.time() == time() ? now : equations.get(0).snapshot(time());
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
                state.child("integrator"));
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
    Data data() {
        return equations.get(0).model().data();
    }

    /** Returns {@code ‖λ′‖}: the residual in the metric, which never rises along the exact flow. */
    double speed() {
        return equations.get(0).space().norm(equations.get(0).rate());
    }
}
