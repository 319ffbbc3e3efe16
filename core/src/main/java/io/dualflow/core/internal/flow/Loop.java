package io.dualflow.core.internal.flow;

import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Spread;
import io.dualflow.core.internal.state.StateTree;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The loop of one ordinary run: take a step, watch for a blow-up, and ask the rule. */
public final class Loop {
    /** The exact flow only slows down, so a speed that has grown by this factor is no transient. */
    private static final double BLOW_UP = 1e3;

    /** Bounds can keep an unstable run finite. It has diverged after this number of steps with no new least speed. */
    private static final int FRUITLESS_STEPS = 200;

    /** Of {@code ‖λ′‖}: its first and its least value, and the step and the time of the least. */
    private static final Slot<Double> FIRST_SPEED = Slot.real("first-speed", 0);

    private static final Slot<Double> LEAST_SPEED = Slot.real("least-speed", Double.POSITIVE_INFINITY);
    private static final Slot<Long> LEAST_SPEED_ROW = Slot.count("least-speed-row");
    private static final Slot<Double> CALMEST_TIME = Slot.real("calmest-time", 0);

    private static final String CALMEST_DUAL = "calmest-dual";

    private final RunParts parts;
    private final FlowTrajectory trajectory;
    private final Flow flow;
    private final Recorder recorder;
    private final StateTree state;
    private final RunState ruleState;

    public Loop(RunParts parts, FlowTrajectory trajectory, StateTree state, RunState ruleState) {
        this.parts = parts;
        this.trajectory = trajectory;
        this.state = state;
        this.ruleState = ruleState;
        flow = trajectory.flow();
        recorder = parts.recorder();
    }

    /** Drops the flow from a run's state, so that the next loop starts from {@code λ = 0}. */
    public static void clear(StateTree state) {
        FlowTrajectory.clear(state);
        state.take(CALMEST_DUAL);
    }

    /**
     * Takes one step and asks the rule; the first call looks at {@code t = 0}. Returns nothing if the step was
     * abandoned.
     */
    public Optional<Answer> step(BooleanSupplier cancelled) {
        if (recorder.rows() > 0 && !flow.advance(cancelled)) {
            return Optional.empty();
        }
        return Optional.of(hasDiverged() ? diverged() : askTheRule());
    }

    private Answer askTheRule() {
        Snapshot now = flow.now();
        Answer answer = now.residual() == 0
                ? Answer.end(Outcome.STOPPED, now, "The data are fitted exactly.")
                : parts.solver().fronts().answer().apply(parts.rule().observe(trajectory, ruleState));
        recorder.add(now, parts.evaluations());
        if (!Double.isNaN(answer.score())) {
            recorder.scores().add(new Result.Score(now.time(), answer.score()));
        }
        // The rule may end the run before the blow-up is large, and would then blame the data.
        boolean blowsUp = !parts.integrator().isStable() && flow.speed() > state.get(FIRST_SPEED);
        return blowsUp && answer.outcome().isPresent() ? diverged() : answer;
    }

    private boolean hasDiverged() {
        double speed = flow.speed();
        if (recorder.rows() == 0) {
            if (!Double.isFinite(speed)) {
                throw new InputException("The residual at t = 0 is " + speed + ". The data are too large for double"
                        + " precision, or the operator or the regularizer gives NaN. Rescale the data, or check them.");
            }
            state.set(FIRST_SPEED, speed);
        }
        if (recorder.rows() == 0 || speed < state.get(LEAST_SPEED)) {
            state.set(LEAST_SPEED, speed);
            state.set(LEAST_SPEED_ROW, (long) recorder.rows());
            state.set(CALMEST_TIME, flow.time());
            double[] dual = flow.now().dual();
            System.arraycopy(dual, 0, state.array(CALMEST_DUAL, dual.length), 0, dual.length);
        }
        boolean fruitless =
                !parts.integrator().isStable() && recorder.rows() - state.get(LEAST_SPEED_ROW) > FRUITLESS_STEPS;
        return fruitless || !(speed <= BLOW_UP * state.get(FIRST_SPEED));
    }

    /** Ends the run with the state at which the flow was slowest. */
    private Answer diverged() {
        String cause = parts.integrator().isStable()
                ? "The step should have been stable, so check the operator's norm bound and the regularizer's c0."
                : parts.stableStep();
        return Answer.end(
                Outcome.DIVERGED,
                flow.look(state.get(CALMEST_TIME), state.existing(CALMEST_DUAL)),
                String.format(Locale.ROOT, "The run diverged at t = %.4g. %s", flow.time(), cause));
    }

    /**
     * Returns whether a restored state belongs to this flow. One of another preconditioner, or of other data, does not.
     */
    public boolean fitsItsState() {
        return flow.fitsItsState();
    }

    /** Takes one step without asking the rule. */
    public void lookAhead() {
        flow.advance(() -> false);
    }

    public Snapshot now() {
        return flow.now();
    }

    /** Returns how sure a state of this run is, if the integrator can tell. */
    public Optional<Spread> spread(Snapshot at) {
        return flow.spread(at);
    }

    /** Returns what the integrator has to tell. */
    public Findings findings() {
        return flow.findings();
    }
}
