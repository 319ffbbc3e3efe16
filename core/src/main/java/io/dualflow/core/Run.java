package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve in progress. Use it from one thread; only {@link #cancel} may come from another. */
public final class Run {
    /** The exact flow only slows down, so this much speeding up is no transient. */
    private static final double BLOW_UP = 1e3;

    /** Where constraints keep an unstable run bounded, it shows as this many steps with no new least speed. */
    private static final int FRUITLESS_STEPS = 200;

    private static final Slot<Boolean> STARTING_OVER = Slot.flag("starting-over");

    /** What the candidates that lost have cost. It is reported, but is no part of the budget. */
    private static final Slot<Long> RIVALS = Slot.count("rivals");

    private static final Slot<Double> SOLVE_SECONDS = Slot.real("solve-seconds", 0);
    /** Of {@code ‖λ′‖}: its first and its least value, and the step and the time of the least. */
    private static final Slot<Double> FIRST_SPEED = Slot.real("first-speed", 0);

    private static final Slot<Double> LEAST_SPEED = Slot.real("least-speed", Double.POSITIVE_INFINITY);
    private static final Slot<Long> LEAST_SPEED_ROW = Slot.count("least-speed-row");
    private static final Slot<Double> CALMEST_TIME = Slot.real("calmest-time", 0);

    private final Setup setup;
    private final Limits limits;
    private final RunState state;

    private final Trajectory trajectory;
    private final Recorder recorder;
    private final List<Consumer<Snapshot>> listeners = new ArrayList<>();
    private volatile boolean cancelled;
    private Decision decision = Decision.proceed();
    private @Nullable Decision end;
    private BiFunction<double[], Optional<Spread>, Findings> summary = (solution, spread) -> Findings.NONE;

    Run(Setup setup, Recipe recipe, RunState state) {
        this.setup = setup;
        limits = recipe.limits();
        this.state = state;

        trajectory = new RunTrajectory(setup, recipe.operator().range(), state.child("trial-indices"));
        recorder = new Recorder(
                recipe.operator(), setup.data().truth().orElse(null), setup.norm(), state.child("history"));
    }

    Run summedUpBy(BiFunction<double[], Optional<Spread>, Findings> modality) {
        summary = modality;
        return this;
    }

    /** Steps through the rule's rehearsal, and returns the time that it chose; nothing if there was none, or it was cut short. */
    OptionalDouble rehearse() {
        return rehearse(() -> false);
    }

    OptionalDouble rehearse(BooleanSupplier hopeless) {
        boolean rehearsed = false;
        while (step() && setup.isRehearsing() && !hopeless.getAsBoolean()) {
            rehearsed = true;
        }
        return rehearsed && end == null
                ? decision.state().stream().mapToDouble(Snapshot::time).findAny()
                : OptionalDouble.empty();
    }

    /** Takes the time that was chosen on an excerpt, and adds what that has cost. */
    void follow(Timing timing) {
        state.set(Setup.REHEARSED_TIME, timing.time());
        state.set(RIVALS, timing.evaluations());
        timing.scores().forEach(recorder::add);
    }

    List<Result.Score> scores() {
        return recorder.scores();
    }

    /** Calls the listener at {@code t = 0} and after every step. If the rule starts the run over, {@code t} returns to 0. */
    public Run onStep(Consumer<Snapshot> listener) {
        listeners.add(listener);
        return this;
    }

    /** Ends the run after the present step, as {@link Outcome#INTERRUPTED}. */
    public void cancel() {
        cancelled = true;
    }

    /** Runs to the end, if it is not there yet, and returns the result. */
    public Result finish() {
        while (end == null) {
            step();
        }
        Snapshot last = end.state().orElseThrow();
        return new Result(
                setup, end, last, recorder, evaluations(), trajectory.noise(), state.get(SOLVE_SECONDS), summary);
    }

    /** Takes one step and asks the rule; the first call looks at {@code t = 0}. Returns whether the run goes on. */
    public boolean step() {
        if (end != null) {
            return false;
        }
        long start = System.nanoTime();
        if (state.get(STARTING_OVER)) {
            state.set(STARTING_OVER, false);
            state.set(LEAST_SPEED, Double.POSITIVE_INFINITY);
            recorder.startOver();
        } else if (recorder.rows() > 0) {
            setup.flow().advance();
        }
        end = diverged() ? Decision.end(Outcome.DIVERGED, calmest(), divergence()) : observe();
        state.set(SOLVE_SECONDS, state.get(SOLVE_SECONDS) + (System.nanoTime() - start) / 1e9);
        return end == null;
    }

    /**
     * After the end, takes one more step and shows it to the listeners, so that later states can be compared with the
     * result. The result stays as it is, but for its count of evaluations.
     *
     * @return the time reached
     */
    public double lookAhead() {
        if (end == null) {
            throw new IllegalStateException("The run has not ended yet. Use step().");
        }
        end = end.keptIn(state.child("end"));
        setup.flow().advance();
        listeners.forEach(listener -> listener.accept(setup.flow().now()));
        return setup.flow().time();
    }

    private @Nullable Decision observe() {
        Snapshot now = setup.flow().now();
        decision = now.residual() == 0
                ? Decision.stop(now, "The data are fitted exactly.")
                : setup.rule().observe(trajectory, state.child("rule"));
        recorder.add(now, evaluations());
        if (!Double.isNaN(decision.score())) {
            recorder.add(new Result.Score(now.time(), decision.score()));
        }
        listeners.forEach(listener -> listener.accept(now));
        if (decision.outcome().isPresent()) {
            // The rule may end the run before the blow-up is large, and would then blame the data.
            boolean blowsUp = !setup.isStable() && setup.flow().speed() > state.get(FIRST_SPEED);
            return blowsUp ? Decision.end(Outcome.DIVERGED, calmest(), divergence()) : decision;
        }
        if (decision.next() != Decision.Next.STEP) {
            setup.startOver(decision.next() == Decision.Next.REHEARSE);
            state.child("trial-indices").clear();
            state.set(STARTING_OVER, true);
        }
        if (cancelled || Thread.currentThread().isInterrupted()) {
            return cutShort(Outcome.INTERRUPTED, "The run was interrupted before its rule was met.");
        }
        if (setup.evaluations() >= limits.evaluations()) {
            return cutShort(
                    Outcome.BUDGET_EXHAUSTED,
                    "The rule was not met in " + limits.evaluations() + " evaluations. Raise max-evaluations.");
        }
        if (setup.seconds() + state.get(SOLVE_SECONDS) >= limits.seconds()) {
            return cutShort(
                    Outcome.BUDGET_EXHAUSTED,
                    "The rule was not met in " + limits.seconds() + " seconds. Raise max-seconds.");
        }
        return null;
    }

    private Decision cutShort(Outcome outcome, String reason) {
        return Decision.end(
                outcome, decision.state().orElseGet(() -> setup.flow().now()), reason);
    }

    private boolean diverged() {
        double speed = setup.flow().speed();
        if (recorder.rows() == 0) {
            if (!Double.isFinite(speed)) {
                throw new InputException("The residual at t = 0 is " + speed + ". The data are too large for double"
                        + " precision, or the operator or the regularizer gives NaN. Rescale the data, or check them.");
            }
            state.set(FIRST_SPEED, speed);
        }
        if (speed < state.get(LEAST_SPEED)) {
            state.set(LEAST_SPEED, speed);
            state.set(LEAST_SPEED_ROW, (long) recorder.rows());
            state.set(CALMEST_TIME, setup.flow().time());
            double[] dual = setup.flow().now().dual();
            System.arraycopy(dual, 0, state.array("calmest-dual", dual.length), 0, dual.length);
        }
        boolean fruitless = !setup.isStable() && recorder.rows() - state.get(LEAST_SPEED_ROW) > FRUITLESS_STEPS;
        return fruitless || !(speed <= BLOW_UP * state.get(FIRST_SPEED));
    }

    private Snapshot calmest() {
        return setup.flow().look(state.get(CALMEST_TIME), state.existing("calmest-dual"));
    }

    private String divergence() {
        String cause = setup.isStable()
                ? "The step should have been stable, so check the operator's norm bound and the regularizer's c0."
                : setup.stableStep();
        return String.format(
                Locale.ROOT, "The run diverged at t = %.4g. %s", setup.flow().time(), cause);
    }

    /** Returns how often {@code A} has been applied so far. */
    public long evaluations() {
        return setup.evaluations() + state.get(RIVALS);
    }

    /** Returns the noise level: the one given, or else an estimate. */
    public double noise() {
        return trajectory.noise();
    }

    /** Returns the providers chosen, with defaults and estimates filled in; see {@link Result#settings}. */
    public Map<String, Choice> settings() {
        return setup.settings();
    }

    /**
     * Hands over the whole state between two steps, as named arrays for {@link Pipeline#resume}. They are the run's
     * own, so that a large run needs no second copy: write or clone them before the next step.
     */
    public void save(BiConsumer<String, double[]> entries) {
        state.visit("", entries);
    }
}
