package io.dualflow.stoppingrules;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.plugin.Choice;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that need no noise level, against the best time of a trajectory whose error has a closed form. */
class ValidatingRulesTest {
    private static final int SIZE = 128;

    private final ExactFlow flow = new ExactFlow(
            IntStream.range(0, SIZE).mapToDouble(k -> Math.exp(-k / 10.0)).toArray());
    /** Mixed signs spread the signal over the samples, so that the few that are held out can speak for all. */
    private final double[] truth = IntStream.range(0, SIZE)
            .mapToDouble(k -> Math.signum(Math.sin(k * k + 1)) * Math.exp(-k / 5.0))
            .toArray();

    private double[] measured(double[] solution, double sigma, int seed) {
        Random random = new Random(seed);
        return IntStream.range(0, SIZE)
                .mapToDouble(k -> flow.sigmas()[k] * solution[k] + sigma * random.nextGaussian())
                .toArray();
    }

    private double error(double[] solution) {
        return Math.sqrt(IntStream.range(0, SIZE)
                .mapToDouble(k -> Math.pow(solution[k] - truth[k], 2))
                .sum());
    }

    @ParameterizedTest
    @CsvSource({"auto,0.01,1", "auto,0.01,2", "auto,0.003,3", "holdout,0.01,1", "holdout,0.01,2", "holdout,0.003,3"})
    void theStopIsNearTheBestTime(String name, double sigma, int seed) {
        double[] y = measured(truth, sigma, seed);
        DoubleUnaryOperator error = time -> error(flow.solution(y, time));
        double least = error.applyAsDouble(ExactFlow.least(error, 0, 300));
        Result result = flow.solve(Choice.of(name), flow.data(y));

        assertEquals(Outcome.STOPPED, result.outcome());
        assertArrayEquals(flow.solution(y, result.time()), result.solution().values(), 1e-4);
        assertTrue(error(result.solution().values()) < 1.5 * least, "It stopped at " + result.time());
        // Stopping far too early or too late would show.
        assertTrue(error.applyAsDouble(2) > 2 * least && error.applyAsDouble(1000) > 2 * least);
    }

    @Test
    void autoMeasuresTheDegreesOfFreedom() {
        Result result = flow.solve(Choice.of("auto"), flow.data(measured(truth, 0.01, 1)));
        double exact = flow.freedom(result.time());

        // The mean of four probes scatters by less than the root of half the trace.
        assertEquals(exact, (Double) result.details().get("degreesOfFreedom"), 2 * Math.sqrt(exact / 2));
    }

    @Test
    void holdoutFitsLittleOfPureNoise() {
        double[] y = measured(new double[SIZE], 1, 1);
        Result result = flow.solve(Choice.of("holdout"), flow.data(y));
        assertTrue(result.residual() > 0.9 * flow.residual(y, 0), "It stopped at " + result.time());
    }
}
