package io.dualflow.core.internal.validation;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Outcome;
import io.dualflow.core.PluginException;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Spread;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.flow.Answer;
import io.dualflow.core.internal.flow.FlowTrajectory;
import io.dualflow.core.internal.flow.Loop;
import io.dualflow.core.internal.flow.Recorder;
import io.dualflow.core.internal.flow.RunParts;
import io.dualflow.core.internal.flow.Solver;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.plugin.Plugins;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A run whose rule may start it over, with or without the held-out samples. Each pass is an ordinary {@link Loop} from
 * {@code t = 0}. The passes share their parts, their count of evaluations and the rule's state.
 */
final class RestartingRun {
    /** The time that was found for this run before it began. */
    static final Slot<Double> VALIDATED_TIME = Slot.real("rehearsed-time", Double.NaN);

    private static final Slot<Boolean> HOLDING_OUT = Slot.flag("rehearsing");
    private static final Slot<Boolean> STARTING_OVER = Slot.flag("starting-over");
    static final Slot<Double> SOLVE_SECONDS = Slot.real("solve-seconds", 0);
    private static final String RULE = "rule";

    private final RunParts parts;
    private final StateTree state;
    private @Nullable Loop loop;
    private Answer answer = Answer.PROCEED;
    private @Nullable Snapshot latest;

    RestartingRun(Solver solver, Observations data, StateTree state) {
        this.state = state;
        parts = new RunParts(solver, data, state);
    }

    /** Takes one step, and returns the state that the rule has seen; nothing if the step was abandoned or blew up. */
    Optional<Snapshot> step(BooleanSupplier cancelled) {
        long start = System.nanoTime();
        if (state.get(STARTING_OVER)) {
            state.set(STARTING_OVER, false);
            parts.recorder().startOver();
        }
        Optional<Answer> next = loop().step(cancelled);
        latest = loop().now();
        answer = next.orElse(answer);
        if (next.isPresent() && answer.startsOver()) {
            startOver(answer.next() == Answer.Next.START_OVER_WITHOUT_HELD_OUT);
        }
        state.set(SOLVE_SECONDS, state.get(SOLVE_SECONDS) + (System.nanoTime() - start) / 1e9);
        return next.filter(seen -> !seen.outcome().equals(Optional.of(Outcome.DIVERGED)))
                .map(seen -> latest());
    }

    Loop loop() {
        if (loop == null) {
            MeasurementModel fitted = isHoldingOut()
                    ? new MeasurementModel(parts.range(), parts.data().part(false))
                    : parts.model();
            double stiffness = parts.stiffness(
                    fitted, state.child("rehearsal"), parts.solver().ofData().child("without held-out"));
            loop = new Loop(
                    parts,
                    new ValidatedTrajectory(fitted, stiffness),
                    state,
                    state.child(RULE).front());
        }
        return loop;
    }

    private void startOver(boolean holdingOut) {
        if (holdingOut && !parts.data().data().hasHeldOut()) {
            throw new PluginException("The rule from " + Plugins.origin(parts.rule())
                    + " asks for a rehearsal, but the data hold no samples out. Ask Data.hasHeldOut() first.");
        }
        Loop.clear(state);
        state.set(HOLDING_OUT, holdingOut);
        state.set(STARTING_OVER, true);
        loop = null;
    }

    /**
     * Forgets the flow and all that the rule knows. The next step begins an ordinary run without the held-out samples.
     */
    void startAfreshWithoutHeldOut() {
        state.child(RULE).clear();
        startOver(true);
        answer = Answer.PROCEED;
        latest = null;
    }

    boolean isHoldingOut() {
        return state.get(HOLDING_OUT);
    }

    /** Returns the rule's last answer. */
    Answer answer() {
        return answer;
    }

    Snapshot latest() {
        return latest == null ? loop().now() : latest;
    }

    /** Returns the state that the rule would return if the run ended now. */
    Snapshot best() {
        return answer.state().orElseGet(this::latest);
    }

    RunParts parts() {
        return parts;
    }

    double solveSeconds() {
        return state.get(SOLVE_SECONDS);
    }

    double seconds() {
        return parts.setupSeconds() + solveSeconds();
    }

    /** Returns the result of ending with this answer. The evaluations and seconds are those of the whole solve. */
    RunResult result(Answer end, long evaluations, double seconds, Plan.Summary summary) {
        Outcome outcome = end.outcome().orElseThrow();
        Snapshot last = end.state().orElseThrow();
        Recorder recorder = parts.recorder();
        DenseArray solution = recorder.shown(last.solution());
        Optional<Spread> spread =
                outcome == Outcome.STOPPED && last.time() > 0 && solution.values().length == last.solution().length
                        ? loop().spread(last)
                        : Optional.empty();
        Findings findings = summary.of(solution.values(), spread)
                .and(parts.findings())
                .and(loop == null ? Findings.NONE : loop.findings())
                .and(end.findings());
        if (outcome != Outcome.STOPPED) {
            findings = findings.withWarning(end.reason());
        } else if (isHoldingOut()) {
            findings = findings.withWarning(
                    "The rule ended the run while samples were held out, so those were not fitted.");
        }
        return new RunResult(
                outcome,
                end.reason(),
                solution,
                new DenseArray(parts.range().shape(), last.fit().clone()),
                last.time(),
                last.residual(),
                parts.noise(),
                recorder.error(last.solution()),
                parts.lipschitz(),
                evaluations,
                parts.setupSeconds(),
                seconds - parts.setupSeconds(),
                recorder.history(),
                recorder.scores().all(),
                spread,
                findings,
                parts.settings());
    }

    /** Adds to a pass what only this class knows: the held-out samples, and the time that was found before. */
    private final class ValidatedTrajectory extends FlowTrajectory {
        private @Nullable HeldOutScore score;

        ValidatedTrajectory(MeasurementModel fitted, double stiffness) {
            super(parts, fitted, stiffness, state);
        }

        @Override
        public double heldOutMisfit(Snapshot snapshot) {
            if (score == null && parts.data().data().hasHeldOut()) {
                score = new HeldOutScore(
                        parts.data(), parts.range(), parts.solver().spec().preconditioner());
            }
            return score == null ? Double.NaN : score.of(snapshot);
        }

        @Override
        public OptionalDouble rehearsedTime() {
            return state.find(VALIDATED_TIME).stream().mapToDouble(time -> time).findAny();
        }
    }
}
