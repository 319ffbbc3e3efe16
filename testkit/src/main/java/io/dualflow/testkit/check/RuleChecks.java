package io.dualflow.testkit.check;

import io.dualflow.core.Decision;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The promises of {@link StoppingRule}. The factory takes the Lipschitz constant. */
record RuleChecks(Function<Double, StoppingRule> factory) {
    private static final double SIGMA = 0.03;
    private static final int BUDGET = 200_000;

    /** The other promises hold for a run that is cut short too, so a rule that never ends is waited for only once. */
    private static final int SHORT_BUDGET = 10_000;

    List<Check> all() {
        // A refusal of the values is for the caller to report, not a broken promise.
        Objects.requireNonNull(rule(), "create() returned null");
        return List.of(
                new Check("it ends a run", this::termination),
                new Check("it returns a true state", this::trueState),
                new Check("inputs are kept", this::inputs),
                new Check("runs can share it", this::sharing),
                new Check("saved state resumes", this::savedState));
    }

    private StoppingRule rule() {
        return factory.apply(SampleProblem.LIPSCHITZ);
    }

    private static Result solve(StoppingRule rule, double sigma) {
        return SampleProblem.pipeline(rule, SHORT_BUDGET).solve(SampleProblem.data(sigma));
    }

    private void termination() {
        for (double sigma : new double[] {SIGMA, 0.1}) {
            Result result = SampleProblem.pipeline(rule(), BUDGET).solve(SampleProblem.data(sigma));
            Check.require(
                    result.outcome() == Outcome.STOPPED || result.outcome() == Outcome.STALLED,
                    "On a noisy problem the rule had not ended after %d evaluations, at t = %.3g, with the residual at"
                            + " %.2g noise levels. Return Decision.stop() when it is met, and Decision.stall() when it"
                            + " cannot be.",
                    BUDGET,
                    result.time(),
                    result.residual() / result.noise());
            Check.require(!result.reason().isBlank(), "The decision gives no reason. Write a sentence for the user.");
        }
    }

    private void trueState() {
        Result result = solve(rule(), SIGMA);
        double residual = SampleProblem.residual(result.solution().values(), SampleProblem.data(SIGMA));
        Check.require(
                Math.abs(residual - result.residual()) <= 1e-9 * residual,
                "The state returned claims a residual of %.6g, but its solution has %.6g. A snapshot's arrays change"
                        + " with the next step: keep an earlier one with Snapshot.keepIn().",
                result.residual(),
                residual);
    }

    private void inputs() {
        StoppingRule rule = rule();
        solve(
                (trajectory, state) -> {
                    Snapshot now = trajectory.now();
                    List<double[]> shown = List.of(
                            now.dual(),
                            now.solution(),
                            now.fit(),
                            trajectory.data().values());
                    Object[] before = shown.stream().map(double[]::clone).toArray();
                    Decision decision = rule.observe(trajectory, state);
                    Check.require(
                            Arrays.deepEquals(before, shown.toArray()),
                            "observe() changed the snapshot or the data, which belong to the run. Work on a copy.");
                    return decision;
                },
                SIGMA);
    }

    private void sharing() {
        StoppingRule shared = rule();
        solve(shared, 0.1);
        Check.require(
                same(solve(shared, SIGMA), solve(rule(), SIGMA)),
                "A second run with the same rule ends elsewhere. Keep its history in the RunState, not in a field.");
    }

    private void savedState() {
        Result whole = solve(rule(), SIGMA);
        Run counted = SampleProblem.pipeline(rule(), SHORT_BUDGET).start(SampleProblem.data(SIGMA));
        int steps = 0;
        while (counted.step()) {
            steps++;
        }
        for (int pause : new int[] {Math.min(1, steps), steps / 2, steps}) {
            Run run = SampleProblem.pipeline(rule(), SHORT_BUDGET).start(SampleProblem.data(SIGMA));
            for (int i = 0; i < pause; i++) {
                run.step();
            }
            Map<String, double[]> saved = new HashMap<>();
            run.save((name, values) -> saved.put(name, values.clone()));
            Result resumed = SampleProblem.pipeline(rule(), SHORT_BUDGET)
                    .resume(SampleProblem.data(SIGMA), saved)
                    .finish();
            Check.require(
                    same(whole, resumed),
                    "A run resumed after %d steps ends at t = %.6g, not %.6g. Keep the rule's history in"
                            + " RunState.array() or set(), not in a field or in scratch().",
                    pause,
                    resumed.time(),
                    whole.time());
        }
    }

    private static boolean same(Result a, Result b) {
        return a.outcome() == b.outcome()
                && Math.abs(a.time() - b.time()) <= 1e-9 * a.time()
                && Vectors.agree(a.solution().values(), b.solution().values(), 1e-9);
    }
}
