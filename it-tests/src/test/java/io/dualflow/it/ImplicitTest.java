package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.plus;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Decision;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Implicit steps, against their own equation and against differences. */
class ImplicitTest {
    private static final Choice IMPLICIT = Choice.of("implicit");

    @Property(seed = "31", tries = 200)
    void aDerivativeIsTheSlopeOfTheGradient(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        double[] xi = problem.vector(problem.domain.size(), 2);
        double[] direction = problem.vector(xi.length, 1);
        Optional<Operator> derivative = problem.regularizer.derivative(problem.gradient(xi));
        assertEquals(!problem.choice.name().endsWith("-tv"), derivative.isPresent());
        if (derivative.isPresent()) {
            double[] change =
                    plus(problem.gradient(plus(xi, 1e-7, direction)), -1, problem.gradient(plus(xi, -1e-7, direction)));
            assertArrayEquals(
                    plus(new double[xi.length], 0.5e7, change), RandomCase.apply(derivative.get(), direction), 1e-5);
        }
    }

    @Property(seed = "32", tries = 150)
    void stepsOfAnyLengthNeverRaiseTheResidual(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        Assume.that(!problem.choice.name().endsWith("-tv"));
        List<Snapshot> states = problem.follow(IMPLICIT.with("growth", 1), 20);
        for (int i = 1; i < states.size(); i++) {
            assertTrue(
                    states.get(i).residual()
                            <= states.get(i - 1).residual()
                                    + 1e-9 * states.get(0).residual(),
                    "At step " + i);
        }
    }

    @Property(seed = "33", tries = 30)
    void theDegreesOfFreedomAreTheTraceOfTheFitsDerivative(@ForAll long seed) {
        RandomCase problem = new RandomCase(seed, RandomCase.Kind.L2);
        double[] freedom = new double[1];
        Pipeline pipeline = Pipeline.builder(problem.operator)
                .plugins(PLUGINS)
                .integrator(IMPLICIT.with("step", 0.1))
                .stop((trajectory, state) -> {
                    freedom[0] = trajectory.freedom().orElseThrow();
                    return trajectory.now().time() < 2 ? Decision.proceed() : Decision.stop(trajectory.now(), "");
                })
                .build();
        double trace = 0;
        for (int i = 0; i < problem.y.length; i++) {
            double[] unit = new double[problem.y.length];
            unit[i] = 1;
            trace += pipeline.solve(Data.of(unit)).fit().values()[i];
        }
        assertEquals(trace, freedom[0], 1e-7);
    }

    /** The rank is too high for dense steps, and a diagonal operator has a closed form. */
    @Test
    void aLargeLinearFlowCostsWhatConjugateGradientsDo() {
        int size = 2000;
        double[] gains = IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(0.01, (double) i / size))
                .toArray();
        BiConsumer<double[], double[]> product = (in, out) -> Arrays.setAll(out, i -> gains[i] * in[i]);
        double[] y = new Random(1).doubles(size).toArray();
        Map<String, Result> results = new HashMap<>();
        for (String integrator : List.of("implicit", "rkc")) {
            results.put(
                    integrator,
                    Pipeline.builder(Operator.of(Space.of(size), Space.of(size), product, product))
                            .plugins(PLUGINS)
                            .integrator(Choice.of(integrator))
                            .stop(Choice.of("a-priori").with("time", 1e7))
                            .build()
                            .solve(Data.of(y)));
        }
        assertEquals(
                0,
                relativeError(
                        results.get("implicit").solution().values(),
                        IntStream.range(0, size)
                                .mapToDouble(i -> y[i] / gains[i])
                                .toArray()),
                1e-6);
        // Conjugate gradients take √κ/2 · ln(2/ε) products, which for twelve digits is 1,400.
        assertTrue(
                results.get("implicit").evaluations() < 1600
                        && results.get("rkc").evaluations() > 10_000,
                results.get("implicit").evaluations() + " and "
                        + results.get("rkc").evaluations());
    }

    @Test
    void withoutADerivativeItSaysThatItStepsExplicitly() {
        RandomCase problem = new RandomCase(1, RandomCase.Kind.TV_CURVE);
        Pipeline.Builder builder = Pipeline.builder(problem.operator)
                .plugins(PLUGINS)
                .regularizer(problem.choice)
                .stop(Choice.of("a-priori").with("time", 1));
        assertEquals(
                "rkc",
                builder.build()
                        .solve(Data.of(problem.y))
                        .settings()
                        .get("integrator")
                        .name());
        Jars.assertHolds(
                builder.integrator(IMPLICIT)
                        .build()
                        .solve(Data.of(problem.y))
                        .warnings()
                        .toString(),
                "were explicit");
    }
}
