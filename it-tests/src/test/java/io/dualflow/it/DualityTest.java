package io.dualflow.it;

import static io.dualflow.it.RandomCase.plus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Norm;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Snapshot;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The identities of convex analysis that the paper's proofs rest on, for every regularizer. */
class DualityTest {

    @Property(seed = "11", tries = 150)
    void fenchelYoungHoldsWithEquality(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        double[] xi = problem.vector(problem.domain.size(), 2);
        double[] x = problem.gradient(xi);
        assertEquals(problem.domain.inner(xi, x), problem.regularizer.value(x) + Conjugates.of(problem, xi), 1e-5);
    }

    /** The entropy's curvature is {@code 1/x}, so its constant is set by the largest value on the way. */
    private static double convexityBetween(RandomCase problem, double[] one, double[] other) {
        return problem.regularizer.isUniformlyConvex()
                ? problem.regularizer.convexity().constant()
                : 0.5
                        / DoubleStream.concat(Arrays.stream(one), Arrays.stream(other))
                                .max()
                                .orElseThrow();
    }

    @Property(seed = "12", tries = 300)
    void theGradientOfTheConjugateIsLipschitz(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        Regularizer.Convexity convexity = problem.regularizer.convexity();
        double[] xi = problem.vector(problem.domain.size(), 2);
        double[] change = problem.vector(xi.length, Math.exp(problem.random.nextDouble(-3, 1)));
        double moved = problem.domain.norm(
                plus(problem.gradient(plus(xi, 1, change)), -1, problem.gradient(xi)), convexity.norm());
        // The dual of L¹ is measured by the largest value.
        double dualNorm = convexity.norm() == Norm.L1
                ? Arrays.stream(change).map(Math::abs).max().orElseThrow()
                : problem.domain.norm(change);
        assertTrue(
                moved
                        <= dualNorm
                                        / (2
                                                * convexityBetween(
                                                        problem,
                                                        problem.gradient(xi),
                                                        problem.gradient(plus(xi, 1, change))))
                                + 1e-6,
                moved + " for " + dualNorm);
    }

    @Property(seed = "13", tries = 300)
    void theBregmanDistanceDominatesTheSquaredNorm(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        Regularizer regularizer = problem.regularizer;
        double[] xi = problem.vector(problem.domain.size(), 2);
        double[] x = problem.gradient(xi);
        double[] other = problem.gradient(problem.vector(xi.length, 2));
        double[] apart = plus(other, -1, x);
        double bregman = regularizer.value(other) - regularizer.value(x) - problem.domain.inner(xi, apart);
        double least = convexityBetween(problem, x, other)
                * Math.pow(problem.domain.norm(apart, regularizer.convexity().norm()), 2);
        assertTrue(Double.isFinite(bregman) && bregman >= least - 1e-5, bregman + " < " + least);
    }

    @Property(seed = "14", tries = 60)
    void theDualObjectiveFallsAtTheRateOfTheSquaredResidual(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        double step = problem.follow(Choice.of("rk4"), 1).get(1).time() / 20;
        List<Snapshot> states = problem.followClosely(Data.of(problem.y), step, 100);
        double integral = 0;
        for (int i = 1; i < states.size(); i++) {
            integral += (states.get(i).time() - states.get(i - 1).time())
                    * (Math.pow(states.get(i - 1).residual(), 2)
                            + Math.pow(states.get(i).residual(), 2))
                    / 2;
        }
        double fall = problem.dualObjective(states.get(0).dual())
                - problem.dualObjective(states.get(states.size() - 1).dual());
        assertEquals(integral, fall, 2e-3 * integral + 1e-5);
    }

    @Property(seed = "15", tries = 60)
    void theEnergyInequalityHolds(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        List<Snapshot> states = problem.follow(Choice.of("rk4"), problem.random.nextInt(1, 30));
        Snapshot end = states.get(states.size() - 1);
        double t = end.time();
        double reached = problem.dualObjective(end.dual());
        // It is tightest for μ near λ(t).
        for (double[] mu : List.of(
                end.dual(),
                plus(end.dual(), t, problem.vector(problem.y.length, 0.1)),
                problem.vector(problem.y.length, 1))) {
            double energy = t / 2 * Math.pow(end.residual(), 2)
                    + (Math.pow(problem.range.norm(plus(end.dual(), -1, mu)), 2) - problem.range.inner(mu, mu))
                            / (2 * t);
            assertTrue(energy <= problem.dualObjective(mu) - reached + 1e-5, "At t = " + t);
        }
    }
}
