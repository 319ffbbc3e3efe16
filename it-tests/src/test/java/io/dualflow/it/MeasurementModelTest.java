package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static io.dualflow.it.RandomCase.plus;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.UnknownTerm;
import io.dualflow.core.plugin.Choice;
import io.dualflow.operators.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;

/** Weights, unknown terms and bounds: each must leave the flow the paper's, of the operator {@code S A}. */
class MeasurementModelTest {
    enum Part {
        WEIGHTS,
        TERMS,
        BOUNDS,
        ALL
    }

    /** A random problem with a model, and that model written out as matrices. */
    private static final class Case {
        final RandomCase problem;
        final int size;
        final double[] weights;
        final int[] sides;
        final SimpleMatrix metric;
        final Data data;

        Case(long seed, RandomCase.Kind kind, Part part) {
            problem = new RandomCase(seed, kind);
            size = problem.y.length;
            Assume.that(size > 3);
            Random random = problem.random;
            boolean all = part == Part.ALL;
            weights = all || part == Part.WEIGHTS
                    ? random.doubles(size, 0.1, 3).toArray()
                    : Data.of(problem.y).weights();
            weights[0] = all ? 0 : weights[0];
            sides = all || part == Part.BOUNDS ? random.ints(size, -1, 2).toArray() : new int[size];
            Data plain = Data.of(problem.y)
                    .withWeights(weights)
                    .atLeast(marks(size, i -> sides[i] > 0))
                    .atMost(marks(size, i -> sides[i] < 0));
            SimpleMatrix roots =
                    SimpleMatrix.diag(Arrays.stream(weights).map(Math::sqrt).toArray());
            if (all || part == Part.TERMS) {
                double[] whole = problem.vector(size, 1);
                double[] end = problem.vector(size, 1);
                end[0] = 0;
                end[1] = 0;
                data = plain.withUnknownTerms(List.of(
                        new UnknownTerm(2, Arrays.copyOfRange(end, 2, size)),
                        new UnknownTerm(0, whole),
                        new UnknownTerm(0, plus(whole, 2, end))));
                SimpleMatrix b = new SimpleMatrix(new double[][] {whole, end}).transpose();
                SimpleMatrix weighted = b.transpose().mult(inner()).mult(roots).mult(roots);
                metric = roots.mult(SimpleMatrix.identity(size)
                        .minus(b.mult(weighted.mult(b).solve(weighted))));
            } else {
                data = plain;
                metric = roots;
            }
        }

        SimpleMatrix inner() {
            return SimpleMatrix.diag(
                    IntStream.range(0, size).mapToDouble(problem.range::weight).toArray());
        }

        /** {@code d(λ) = R*(A*S*λ) − ⟨S*λ, y⟩}, with the conjugate of the slacks' penalty. */
        double dualObjective(double[] dual, double kappa) {
            double[] pulled = inner().solve(metric.transpose().mult(inner()).mult(new SimpleMatrix(dual)))
                    .getDDRM()
                    .data;
            return problem.dualObjective(pulled)
                    + IntStream.range(0, size)
                            .filter(i -> sides[i] * pulled[i] < 0 && weights[i] > 0)
                            .mapToDouble(
                                    i -> problem.range.weight(i) * kappa * pulled[i] * pulled[i] / (2 * weights[i]))
                            .sum();
        }

        double kappa() {
            return Pipeline.builder(problem.operator)
                            .plugins(PLUGINS)
                            .regularizer(problem.choice)
                            .stop(Choice.of("a-priori").with("time", 0))
                            .build()
                            .solve(data)
                            .lipschitz()
                    / 2;
        }
    }

    private static boolean[] marks(int size, IntPredicate test) {
        boolean[] marks = new boolean[size];
        IntStream.range(0, size).filter(test).forEach(i -> marks[i] = true);
        return marks;
    }

    @Property(seed = "31", tries = 80)
    void theResidualNeverRises(@ForAll long seed, @ForAll RandomCase.Kind kind, @ForAll Part part) {
        Case model = new Case(seed, kind, part);
        FlowTest.assertMonotone(model.problem, model.data);
    }

    @Property(seed = "32", tries = 80)
    void theDualObjectiveFallsAtTheRateOfTheSquaredResidual(
            @ForAll long seed, @ForAll RandomCase.Kind kind, @ForAll Part part) {
        Case model = new Case(seed, kind, part);
        List<Snapshot> first = model.problem.follow(model.data, Choice.of("rk4"), 1);
        double step = first.get(1).time() / 20;
        List<Snapshot> states = model.problem.followClosely(model.data, step, 60);
        double integral = IntStream.range(1, states.size())
                .mapToDouble(i -> (states.get(i).time() - states.get(i - 1).time())
                        * (Math.pow(states.get(i - 1).residual(), 2)
                                + Math.pow(states.get(i).residual(), 2))
                        / 2)
                .sum();
        Snapshot end = states.get(states.size() - 1);
        double kappa = model.kappa();
        double reached = model.dualObjective(end.dual(), kappa);
        assertEquals(integral, model.dualObjective(states.get(0).dual(), kappa) - reached, 2e-3 * integral + 1e-5);

        Space range = model.problem.range;
        double[] mu = plus(end.dual(), end.time(), model.problem.vector(model.size, 0.1));
        double energy = end.time() / 2 * Math.pow(end.residual(), 2)
                + (Math.pow(range.norm(plus(end.dual(), -1, mu)), 2) - range.inner(mu, mu)) / (2 * end.time());
        assertTrue(energy <= model.dualObjective(mu, kappa) - reached + 1e-5);
    }

    @Example
    void theLimitIsTheLeastSquaresFitOfXAndTheTermsTogether() {
        Random random = new Random(1);
        SimpleMatrix both = SimpleMatrix.random_DDRM(12, 4, -1, 1, random);
        double[] y = random.doubles(12).toArray();
        Result result = Pipeline.builder(Operators.matrix(both.cols(0, 3).getDDRM()))
                .stop(Choice.of("a-priori").with("time", 200))
                .build()
                .solve(Data.of(y)
                        .withUnknownTerms(
                                List.of(new UnknownTerm(0, both.cols(3, 4).getDDRM().data))));
        SimpleMatrix expected = both.solve(new SimpleMatrix(y));
        assertArrayEquals(expected.rows(0, 3).getDDRM().data, result.solution().values(), 1e-6);
        assertArrayEquals(both.mult(expected).getDDRM().data, result.fit().values(), 1e-6);
    }

    @Example
    void aBoundBindsOnlyFromOneSide() {
        Operator twice = PLUGINS.operator(Choice.of("matrix").with("file", new double[][] {{1}, {1}}));
        Pipeline pipeline = Pipeline.builder(twice)
                .stop(Choice.of("a-priori").with("time", 200))
                .build();
        boolean[] second = {false, true};
        assertEquals(
                3,
                pipeline.solve(Data.of(new double[] {3, 1}).atLeast(second))
                        .solution()
                        .values()[0],
                1e-6);
        assertEquals(
                4,
                pipeline.solve(Data.of(new double[] {3, 5}).atLeast(second))
                        .solution()
                        .values()[0],
                1e-6);
        assertEquals(
                2,
                pipeline.solve(Data.of(new double[] {3, 1}).atMost(second))
                        .solution()
                        .values()[0],
                1e-6);
    }

    @Example
    void aClippedAndDriftingScanIsSolvedUnderThePreconditioner() {
        Operator scan = PLUGINS.operator(DefaultsTest.SCAN);
        double[] truth = DefaultsTest.discs(scan.domain());
        double[] y = DefaultsTest.noisy(apply(scan, truth), 0.01, 1);
        int bins = scan.range().shape()[1];
        double ceiling = 0.9 * Arrays.stream(y).max().orElseThrow();
        boolean[] clipped = marks(y.length, i -> y[i] > ceiling);
        Data faulty = Data.of(IntStream.range(0, y.length)
                .mapToDouble(i -> Math.min(y[i], ceiling) + i / bins % 5)
                .toArray());
        Data known = faulty.atLeast(clipped)
                .withUnknownTerms(IntStream.range(0, y.length / bins)
                        .mapToObj(view -> new UnknownTerm(
                                view * bins, Data.of(new double[bins]).weights()))
                        .toList());
        Pipeline pipeline = Pipeline.builder(scan).precondition(true).build();
        ToDoubleFunction<Data> error =
                data -> relativeError(pipeline.solve(data).solution().values(), truth);
        double clean = error.applyAsDouble(Data.of(y));
        assertTrue(
                error.applyAsDouble(known) < 1.5 * clean && error.applyAsDouble(faulty) > 3 * clean,
                error.applyAsDouble(known) + " for " + clean);
    }
}
