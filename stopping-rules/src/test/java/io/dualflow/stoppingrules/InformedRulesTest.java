package io.dualflow.stoppingrules;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.InputException;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.plugin.Choice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's three rules, on a residual of {@code √(9 exp(−2t) + 0.01)}. */
class InformedRulesTest {
    private static final double[] Y = {3, 0.1};
    private static final double FLOOR = 0.1;

    private final ExactFlow flow = new ExactFlow(new double[] {1, 0});

    @Test
    void aPrioriStopsInsideAStepAtItsTime() {
        Result result = flow.solve(Choice.of("a-priori").with("time", 1.1), flow.data(Y));

        assertEquals(1.1, result.time());
        assertArrayEquals(flow.solution(Y, 1.1), result.solution().values(), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"1,0.25,2", "0.5,0.25,4", "1,0.1,5"})
    void aPrioriFollowsTheNoise(double q, double noise, double time) {
        Choice rule = Choice.of("a-priori").with("omega", 0.5).with("q", q);

        assertEquals(time, flow.solve(rule, flow.data(Y).withNoise(noise)).time(), 1e-12);
        assertThrows(InputException.class, () -> flow.solve(rule, flow.data(Y).withNoise(0)));
    }

    @ParameterizedTest
    @CsvSource({"1.1,0.1", "2,0.1", "1,1"})
    void discrepancyStopsWhereTheResidualCrossesItsTarget(double tau, double noise) {
        Result result = flow.solve(
                Choice.of("discrepancy").with("tau", tau), flow.data(Y).withNoise(noise));

        assertEquals(Outcome.STOPPED, result.outcome());
        assertEquals(tau * noise, result.residual(), 1e-12);
        assertEquals(Math.log(9 / (Math.pow(tau * noise, 2) - FLOOR * FLOOR)) / 2, result.time(), 0.005);
    }

    @Test
    void discrepancyReturnsTheStartForDataWithinTheNoise() {
        Result result = flow.solve(Choice.of("discrepancy"), flow.data(Y).withNoise(3));

        assertEquals(0, result.time());
        assertTrue(result.warnings().get(0).contains("too high"));
    }

    @Test
    void discrepancyStallsOnAFloorAboveItsTarget() {
        Result result = flow.solve(Choice.of("discrepancy"), flow.data(Y).withNoise(FLOOR / 2));

        assertEquals(Outcome.STALLED, result.outcome());
        assertEquals(3, result.solution().values()[0], 0.05);
    }

    @Test
    void discrepancyWaitsOutAPauseBetweenTwoSingularValues() {
        ExactFlow slow = new ExactFlow(new double[] {1, 0.02});
        Result result =
                slow.solve(Choice.of("discrepancy").with("tau", 1), slow.data(Y).withNoise(FLOOR / 2));

        assertEquals(Outcome.STOPPED, result.outcome());
        assertEquals(Math.log(2) / 4e-4, result.time(), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"1", "0.1", "20"})
    void heuristicReturnsTheValleyOfTheta(double a) {
        Result result = flow.solve(Choice.of("heuristic").with("a", a), flow.data(Y));

        assertEquals(Outcome.STOPPED, result.outcome());
        assertEquals(ExactFlow.least(t -> (t + a) * Math.pow(flow.residual(Y, t), 2), 1, 50), result.time());
    }

    /** With a = 0.001, Θ starts at 0.009, which is below its valley of about 0.05. */
    @Test
    void theLiteralMinimumOfThetaIsAtTheStart() {
        Choice rule = Choice.of("heuristic").with("a", 0.001);

        assertEquals(
                0, flow.solve(rule.with("minimum", "literal"), flow.data(Y)).time());
        assertTrue(flow.solve(rule, flow.data(Y)).time() > 4);
    }

    @Test
    void heuristicStallsOnAnExactFit() {
        ExactFlow wellPosed = new ExactFlow(new double[] {1, 1});

        assertEquals(
                Outcome.STALLED,
                wellPosed.solve(Choice.of("heuristic"), wellPosed.data(Y)).outcome());
    }
}
