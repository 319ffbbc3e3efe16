package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Provider;
import io.dualflow.operators.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.RandomMatrices_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorsTest {
    static final Choice PAPER_SCAN = Choice.of("parallel-beam")
            .with("size", 256)
            .with("angles", "1..177")
            .with("views", 45)
            .with("bins", 367);

    @Property(seed = "31", tries = 40)
    void everyAdjointIsTheAdjoint(@ForAll long seed) {
        RandomCase problem = new RandomCase(seed, RandomCase.Kind.TV_IMAGE);
        Random random = problem.random;
        UnaryOperator<Choice> scan =
                beam -> beam.with("size", random.ints(2, 1, 30).toArray())
                        .with("angles", random.doubles(5, -360, 360).toArray())
                        .with("bins", random.nextInt(20, 40))
                        .with("center", random.nextDouble(5, 15))
                        .with("margin", random.nextInt(3))
                        .with("pixel", random.nextDouble(0.4, 2.5));
        List<Choice> choices = new ArrayList<>(List.of(
                Choice.of("matrix").with("file", new double[][] {problem.vector(7, 1), problem.vector(7, 1)}),
                Choice.of("fredholm")
                        .with("kernel", "exp(-s / t) + s")
                        .with("interval", List.of(0.1, 50))
                        .with("spacing", "log")
                        .with("points", 17)
                        .with("data-grid", random.doubles(9).sorted().toArray()),
                scan.apply(Choice.of("parallel-beam")),
                scan.apply(Choice.of("fan-beam").with("source-origin", 90).with("source-detector", 130)),
                scan.apply(Choice.of("cone-beam")
                        .with("source-origin", 90)
                        .with("source-detector", 130)
                        .with("rows", random.nextInt(1, 30))
                        .with("roll", random.nextDouble(-5, 5))
                        .with("radius", 9)
                        .with("open-ends", random.nextBoolean()))));
        for (String boundary : List.of("unknown", "reflect", "periodic", "zero")) {
            int[] taps = random.ints(random.nextInt(1, 4), 2, 6).toArray();
            choices.add(Choice.of("convolution")
                    .with("boundary", boundary)
                    .with("size", random.ints(taps.length, 2, 12).toArray())
                    .with(
                            "psf",
                            new DenseArray(taps, problem.vector(Space.of(taps).size(), 1))));
        }
        assertEquals(
                PLUGINS.all(OperatorProvider.class).stream().map(Provider::name).collect(Collectors.toSet()),
                choices.stream().map(Choice::name).collect(Collectors.toSet()));
        DMatrixSparseCSC sparse = RandomMatrices_DSCC.rectangle(problem.range.size(), problem.domain.size(), 6, random);
        // These compute in single precision.
        List<String> single = List.of("convolution", "parallel-beam", "cone-beam");
        choices.forEach(choice ->
                assertAdjoint(problem, PLUGINS.operator(choice), single.contains(choice.name()) ? 1e-6 : 1e-12));
        assertAdjoint(problem, problem.operator, 1e-12);
        assertAdjoint(problem, Operators.matrix(sparse, problem.domain, problem.range), 1e-12);
    }

    private static void assertAdjoint(RandomCase problem, Operator whole, double tolerance) {
        Stream.of(Optional.of(whole), whole.preconditioner(), whole.crop())
                .flatMap(Optional::stream)
                .forEach(operator -> {
                    double[] x = problem.vector(operator.domain().size(), 1);
                    double[] y = problem.vector(operator.range().size(), 1);
                    double[] back = problem.vector(x.length, 1);
                    operator.adjoint(y, back);
                    double[] image = apply(operator, x);

                    assertEquals(
                            operator.range().inner(image, y),
                            operator.domain().inner(x, back),
                            tolerance
                                    * operator.range().norm(image)
                                    * operator.range().norm(y),
                            operator.getClass().getName());
                });
    }

    @Property(seed = "32", tries = 20)
    void aSparseMatrixActsAsItsDenseCopy(@ForAll long seed) {
        RandomCase problem = new RandomCase(seed, RandomCase.Kind.L2);
        DMatrixSparseCSC sparse =
                RandomMatrices_DSCC.rectangle(problem.range.size(), problem.domain.size(), 4, problem.random);
        Operator first = Operators.matrix(sparse, problem.domain, problem.range);
        Operator second = Operators.matrix(
                DConvertMatrixStruct.convert(sparse, (DMatrixRMaj) null), problem.domain, problem.range);
        double[] x = problem.vector(problem.domain.size(), 1);
        assertArrayEquals(apply(second, x), apply(first, x), 1e-14);
        assertEquals(
                second.normBound(Norm.L1).orElseThrow(),
                first.normBound(Norm.L1).orElseThrow(),
                1e-14);
    }

    @ParameterizedTest
    @CsvSource({"linear,trapezoid", "log,trapezoid", "linear,midpoint", "log,midpoint"})
    void fredholmIntegrates(String spacing, String quadrature) {
        DoubleBinaryOperator kernel = (s, t) -> s * t;
        Operator operator = PLUGINS.operator(Choice.of("fredholm")
                .with("kernel", kernel)
                .with("interval", List.of(1, 4))
                .with("points", 400)
                .with("spacing", spacing)
                .with("quadrature", quadrature)
                .with("data-grid", List.of(1, 2)));
        // The integral of s t · t from 1 to 4 is 21 s.
        assertArrayEquals(
                new double[] {21, 42}, apply(operator, operator.domain().grid().orElseThrow()), 1e-3);
    }

    @Test
    void parallelBeamMatchesAirTools() {
        Operator scan = PLUGINS.operator(PAPER_SCAN);
        assertEquals(
                0,
                relativeError(
                        apply(scan, Shared.array("paper/ct_phantom.npy").values()),
                        Shared.array("paper/ct_sinogram.npy").values()),
                1e-6);
        double[] back = new double[scan.domain().size()];
        scan.adjoint(Shared.array("paper/ct_noise.npy").values(), back);
        assertEquals(
                0,
                relativeError(
                        back, Shared.array("paper/ct_backprojected_noise.npy").values()),
                1e-6);
    }
}
