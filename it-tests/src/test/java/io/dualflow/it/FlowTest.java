package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static io.dualflow.it.RandomCase.plus;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.operators.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The flow itself, against the paper's lemmas and against solutions found in other ways. */
class FlowTest {

    @Property(seed = "21", tries = 150)
    void theResidualNeverRises(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        assertMonotone(problem, Data.of(problem.y));
    }

    static void assertMonotone(RandomCase problem, Data data) {
        for (String integrator : List.of("euler", "rk4", "rk45", "rkc", "implicit")) {
            List<Snapshot> states = problem.follow(data, Choice.of(integrator), 25);
            for (int i = 1; i < states.size(); i++) {
                assertTrue(
                        states.get(i).residual()
                                <= states.get(i - 1).residual()
                                        + 1e-7 * states.get(0).residual(),
                        integrator + " at step " + i);
            }
        }
    }

    @Property(seed = "22", tries = 40)
    void withL2ItIsTheFilteredSvd(@ForAll long seed) {
        RandomCase problem = new RandomCase(seed, RandomCase.Kind.L2);
        DMatrixRMaj scaled = problem.matrix.copy();
        Arrays.setAll(
                scaled.data,
                k -> scaled.data[k]
                        * Math.sqrt(
                                problem.range.weight(k / scaled.numCols) / problem.domain.weight(k % scaled.numCols)));
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, true);
        assertTrue(svd.decompose(scaled));
        DMatrixRMaj u = svd.getU(null, false);
        DMatrixRMaj v = svd.getV(null, false);
        double time = 0.7;
        double[] expected = new double[problem.domain.size()];
        for (int k = 0; k < svd.numberOfSingularValues(); k++) {
            int mode = k;
            double sigma = svd.getSingularValues()[k];
            double share = IntStream.range(0, u.numRows)
                    .mapToDouble(i -> u.get(i, mode) * Math.sqrt(problem.range.weight(i)) * problem.y[i])
                    .sum();
            Arrays.setAll(
                    expected,
                    j -> expected[j]
                            - Math.expm1(-sigma * sigma * time)
                                    / sigma
                                    * share
                                    * v.get(j, mode)
                                    / Math.sqrt(problem.domain.weight(j)));
        }
        Map<Choice, Double> accuracies = Map.of(
                Choice.of("euler").with("step", 1e-4),
                1e-3,
                Choice.of("rk4").with("step", 1e-3),
                1e-8,
                Choice.of("rk45").with("tolerance", 1e-8),
                1e-6,
                Choice.of("rkc").with("step", 1e-4).with("growth", 0.01),
                1e-2,
                Choice.of("implicit").with("step", 1e-4).with("growth", 0.01),
                1e-2);
        accuracies.forEach((integrator, accuracy) -> {
            Result result = Pipeline.builder(problem.operator)
                    .plugins(PLUGINS)
                    .integrator(integrator)
                    .stop(Choice.of("a-priori").with("time", time))
                    .build()
                    .solve(Data.of(problem.y));
            assertEquals(time, result.time());
            assertEquals(0, relativeError(result.solution().values(), expected), accuracy, integrator.name());
        });
    }

    @Property(seed = "23", tries = 24)
    void itAgreesWithAnotherLibrarysIntegrator(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        double step = problem.follow(Choice.of("rk4"), 1).get(1).time() / 10;
        Snapshot end = problem.followClosely(Data.of(problem.y), step, 100).get(100);
        double[] expected = new double[problem.y.length];
        new DormandPrince853Integrator(1e-12, 1, 1e-7, 1e-7)
                .integrate(
                        new FirstOrderDifferentialEquations() {
                            @Override
                            public int getDimension() {
                                return expected.length;
                            }

                            @Override
                            public void computeDerivatives(double time, double[] dual, double[] rate) {
                                double[] fit = apply(problem.operator, problem.gradient(problem.pulledBack(dual)));
                                Arrays.setAll(rate, i -> problem.y[i] - fit[i]);
                            }
                        },
                        0,
                        expected.clone(),
                        end.time(),
                        expected);
        assertEquals(0, relativeError(end.dual(), expected), 1e-4);
    }

    @Property(seed = "24", tries = 30)
    void theDiscrepancyRuleLandsOnItsTargetInsideAStep(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        List<Snapshot> states = problem.follow(Choice.of("rk4"), 6);
        double target = (states.get(5).residual() + states.get(6).residual()) / 2;
        Assume.that(states.get(5).residual() > 1.0001 * target);
        Result result = Pipeline.builder(problem.operator)
                .plugins(PLUGINS)
                .regularizer(problem.choice)
                .integrator(Choice.of("rk4"))
                .stop(Choice.of("discrepancy").with("tau", 2))
                .build()
                .solve(Data.of(problem.y).withNoise(target / 2));
        assertEquals(
                target,
                problem.range.norm(
                        plus(apply(problem.operator, result.solution().values()), -1, problem.y)),
                1e-9 * target);
        assertTrue(result.time() > states.get(5).time()
                && result.time() < states.get(6).time());
    }

    @Property(seed = "25", tries = 12)
    void theErrorGoesToZeroWithTheNoiseUnderEachRule(@ForAll long seed, @ForAll RandomCase.Kind kind) {
        RandomCase problem = new RandomCase(seed, kind);
        int rows = 100;
        Operator operator = Operators.matrix(
                DMatrixRMaj.wrap(rows, problem.domain.size(), problem.vector(rows * problem.domain.size(), 0.1)),
                problem.domain,
                Space.of(rows));
        double[] truth = problem.gradient(problem.vector(problem.domain.size(), 3));
        double[] noise = problem.vector(rows, 1);
        double[] exact = apply(operator, truth);
        Choice regularizer =
                problem.choice.name().endsWith("-tv") ? problem.choice.with("max-iterations", 100) : problem.choice;
        for (Choice rule : List.of(
                Choice.of("a-priori").with("omega", 30),
                Choice.of("discrepancy"),
                Choice.of("heuristic"),
                Choice.of("holdout"),
                Choice.of("auto"))) {
            for (double level : new double[] {1e-1, 1e-2, 1e-3}) {
                Data data = Data.of(plus(exact, level / operator.range().norm(noise), noise))
                        .withNoise(level);
                Result result = Pipeline.builder(operator)
                        .plugins(PLUGINS)
                        .regularizer(regularizer)
                        .stop(rule)
                        .build()
                        .solve(data);
                double error = problem.domain.norm(plus(result.solution().values(), -1, truth));
                // The paper's rate is the root of the noise level.
                assertTrue(error <= 2 * Math.sqrt(level), rule.name() + " has the error " + error + " at " + level);
            }
        }
    }

    @Property(seed = "26", tries = 10)
    void theElasticNetTendsToTheLeastL1Solution(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 4;
        int columns = 9;
        double[] entries = random.doubles(rows * columns, -1, 1).toArray();
        double[] y = random.doubles(rows, -1, 1).toArray();
        double[] costs = DoubleStream.generate(() -> 1).limit(2 * columns).toArray();
        List<LinearConstraint> equations = IntStream.range(0, rows)
                .mapToObj(i -> new LinearConstraint(
                        IntStream.range(0, 2 * columns)
                                .mapToDouble(j -> (j < columns ? 1 : -1) * entries[i * columns + j % columns])
                                .toArray(),
                        Relationship.EQ,
                        y[i]))
                .toList();
        double[] parts = new SimplexSolver()
                .optimize(
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(equations),
                        new NonNegativeConstraint(true))
                .getPoint();
        double[] sparsest = plus(Arrays.copyOf(parts, columns), -1, Arrays.copyOfRange(parts, columns, 2 * columns));
        double[] errors = DoubleStream.of(0.01, 1000)
                .map(beta -> relativeError(
                        Pipeline.builder(Operators.matrix(DMatrixRMaj.wrap(rows, columns, entries)))
                                .plugins(PLUGINS)
                                .regularizer(Choice.of("elastic-net").with("beta", beta))
                                .stop(Choice.of("a-priori").with("time", 1e5))
                                .build()
                                .solve(Data.of(y))
                                .solution()
                                .values(),
                        sparsest))
                .toArray();
        assertTrue(errors[0] > 0.1 && errors[1] < 1e-6, Arrays.toString(errors));
    }
}
