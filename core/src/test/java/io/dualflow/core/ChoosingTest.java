package io.dualflow.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pipeline's choice among candidates, under rules that know nothing of it and under one that validates. */
class ChoosingTest {
    private final Data data = Toy.data(1);

    private static Pipeline.Builder both() {
        return Toy.builder()
                .candidate("wide", new Toy.Within(Toy.UNKNOWNS))
                .candidate("narrow", new Toy.Within(Toy.USED));
    }

    /** Holds samples out for 30 steps, and then runs on all samples to the time that was best. */
    private static Decision validating(Trajectory trajectory, RunState state) {
        Snapshot now = trajectory.now();
        double step = state.get("step", 0);
        state.set("step", step + 1);
        if (step == 0 && trajectory.rehearsedTime().isEmpty()) {
            return Decision.rehearse();
        }
        if (trajectory.data().hasHeldOut()) {
            double best = trajectory
                    .rehearsedTime()
                    .orElseGet(() -> Snapshot.keptIn(state).orElseThrow().time());
            return now.time() < best ? Decision.proceed() : Decision.stop(now, "The best time was reached.");
        }
        double score = trajectory.heldOutMisfit(now);
        if (score < state.get("least", Double.POSITIVE_INFINITY)) {
            state.set("least", score);
            now.keepIn(state);
        }
        Snapshot best = Snapshot.keptIn(state).orElseThrow();
        return (step < 30 ? Decision.proceed(best) : Decision.startOver(best)).withScore(score);
    }

    private Data marked() {
        boolean[] marks = new boolean[Toy.SAMPLES];
        Arrays.fill(marks, 0, 10, true);
        return data.withHeldOut(marks);
    }

    @Test
    void theWinnerSolvesAsItWouldAlone() {
        Result chosen = both().build().solve(data);
        Result alone =
                Toy.builder().regularizer(new Toy.Within(Toy.USED)).build().solve(data);

        assertEquals("narrow", chosen.details().get("chosen"));
        assertArrayEquals(alone.solution().values(), chosen.solution().values());
        assertTrue(chosen.evaluations() > 2 * alone.evaluations());
    }

    @Test
    void aValidatingRuleGetsTheWinnersTime() {
        Result chosen = both().stop(ChoosingTest::validating).build().solve(marked());
        Result alone = Toy.builder()
                .regularizer(new Toy.Within(Toy.USED))
                .stop(ChoosingTest::validating)
                .build()
                .solve(marked());

        assertEquals(Outcome.STOPPED, chosen.outcome());
        assertArrayEquals(alone.solution().values(), chosen.solution().values());
        assertEquals(alone.scores(), chosen.scores());
        assertEquals(List.of(), chosen.warnings());
    }

    /** One more unknown that is truly 0 changes the score by chance alone. A tail of one standard error holds 16%. */
    @Test
    void chanceSeldomDisplacesTheFirstCandidate() {
        Pipeline pipeline = Toy.builder()
                .candidate("first", new Toy.Within(Toy.USED))
                .candidate("twin", new Toy.Within(Toy.USED + 1))
                .build();
        List<Map<String, Object>> details = IntStream.range(0, 60)
                .mapToObj(seed -> pipeline.solve(Toy.data(seed)).details())
                .toList();

        long displaced =
                details.stream().filter(own -> own.get("chosen").equals("twin")).count();
        long ties = details.stream().filter(own -> own.containsKey("tie")).count();
        assertTrue(displaced <= 15 && ties > 0, displaced + " displaced, " + ties + " ties");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChoiceResumesExactlyFromEveryStep(boolean validates) {
        Pipeline pipeline = both().stop(validates ? ChoosingTest::validating : Toy.DISCREPANCY)
                .build();
        Result whole = pipeline.solve(marked());
        Run run = pipeline.start(marked());
        while (run.step()) {
            run = pipeline.resume(marked(), Toy.saved(run));
        }

        assertArrayEquals(whole.solution().values(), run.finish().solution().values());
        assertEquals(whole.details(), run.finish().details());
        assertEquals(whole.evaluations(), run.evaluations());
    }

    @Test
    void everyBudgetLeavesAStateAndCanBeRaised() {
        Pipeline unlimited = both().build();
        Result whole = unlimited.solve(data);
        for (long budget = 1; budget < whole.evaluations() - 1; budget += 7) {
            Run run = both().maxEvaluations(budget).build().start(data);
            Result cut = run.finish();

            assertEquals(Outcome.BUDGET_EXHAUSTED, cut.outcome());
            assertTrue(cut.relativeError().orElseThrow() < 1, "zeros at " + budget);
            // A candidate's set-up, with up to 40 steps of the norm's estimate, is not divided.
            assertTrue(cut.evaluations() < budget + 45);
            assertArrayEquals(
                    whole.solution().values(),
                    unlimited.resume(data, Toy.saved(run)).finish().solution().values());
        }
    }

    @Test
    void aCandidateThatIsCancelledCompetesWithTheScoreThatItReached() {
        Run run = both().build().start(data);
        int[] steps = {0};
        run.onProgress(progress -> {
            if (progress.stage().equals("trying narrow") && ++steps[0] == 15) {
                run.cancel();
            }
        });
        Result result = run.finish();

        assertEquals(Outcome.INTERRUPTED, result.outcome());
        assertEquals("narrow", result.details().get("chosen"));
        assertTrue(Arrays.stream(result.solution().values()).skip(Toy.USED).allMatch(value -> value == 0));
        assertTrue(result.relativeError().orElseThrow() < 0.3);
        assertTrue(
                result.warnings().get(0).contains("cut short at candidate 2 of 2"),
                result.warnings().toString());
    }

    @Test
    void progressNamesEachStageAndNeverFalls() {
        List<Progress> seen = new ArrayList<>();
        both().build().start(data).onProgress(seen::add).finish();

        assertEquals(
                List.of("trying wide", "trying narrow", "solving"),
                seen.stream().map(Progress::stage).distinct().toList());
        List<Double> shares = seen.stream().map(Progress::share).toList();
        assertEquals(shares.stream().sorted().toList(), shares);
        assertTrue(shares.get(0) == 0 && shares.get(shares.size() - 1) > 0.9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void firstOfKeepsARestartWhereverItsRuleStands(boolean first) {
        StoppingRule own = ChoosingTest::validating;
        StoppingRule other = (trajectory, state) -> {
            // It would end the run if it remembered the pass before.
            state.set("steps", state.get("steps", 0) + 1);
            return state.get("steps", 0) > 35
                    ? Decision.stall(trajectory.now(), "")
                    : Decision.proceed(trajectory.now());
        };
        Pipeline.Builder builder = Toy.builder().regularizer(new Toy.Within(Toy.USED));
        Result alone = builder.stop(own).build().solve(marked());
        Result joined = builder.stop(first ? StoppingRule.firstOf(own, other) : StoppingRule.firstOf(other, own))
                .build()
                .solve(marked());

        assertEquals(Outcome.STOPPED, joined.outcome());
        assertArrayEquals(alone.solution().values(), joined.solution().values());
        assertEquals(alone.scores(), joined.scores());
    }

    @Test
    void twoCandidatesOfOneNameAreRefused() {
        assertThrows(InputException.class, () -> both().candidate("wide", new Toy.Within(3)));
    }
}
