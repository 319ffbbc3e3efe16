package io.dualflow.benchmarks;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.operators.Operators;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One call of each hot loop, by name. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmarks {
    @Param({
        "parallel-256",
        "fan-256",
        "cone-128",
        "cone-256",
        "convolution-256",
        "dense-801",
        "dense-4000",
        "ejml-801",
        "ejml-4000",
        "tv-256",
        "entropy-801"
    })
    public String kernel = "";

    private Runnable work = () -> {};

    @Setup
    public void setUp() {
        int size = Integer.parseInt(kernel.substring(kernel.indexOf('-') + 1));
        work = switch (kernel.substring(0, kernel.indexOf('-'))) {
            case "parallel" -> bothWays(Problems.scan(size, 45));
            case "fan" -> bothWays(Problems.fan(size, 45));
            case "cone" -> bothWays(Problems.cone(size, 45));
            case "convolution" ->
                bothWays(Plugins.load()
                        .operator(Choice.of("convolution")
                                .with("size", size)
                                .with("psf", new DenseArray(new int[] {21, 21}, random(441)))));
            case "dense" -> bothWays(Operators.matrix(DMatrixRMaj.wrap(size, size, random(size * size))));
            case "ejml" -> ejml(size);
            case "tv" ->
                gradient(Choice.of("l2-tv").with("tolerance", 0).with("max-iterations", 10), Space.of(size, size));
            case "entropy" -> gradient(Choice.of("entropy-simplex"), Space.of(size));
            default -> throw new IllegalArgumentException(kernel);
        };
    }

    @Benchmark
    public void once() {
        work.run();
    }

    private static Runnable bothWays(Operator operator) {
        double[] x = random(operator.domain().size());
        double[] y = new double[operator.range().size()];
        double[] back = new double[x.length];
        return () -> {
            operator.apply(x, y);
            operator.adjoint(y, back);
        };
    }

    /** The transposed product is EJML's faster one, which runs along the rows. */
    private static Runnable ejml(int size) {
        DMatrixRMaj matrix = DMatrixRMaj.wrap(size, size, random(size * size));
        DMatrixRMaj x = new DMatrixRMaj(random(size));
        DMatrixRMaj y = new DMatrixRMaj(size, 1);
        DMatrixRMaj back = new DMatrixRMaj(size, 1);
        return () -> {
            CommonOps_DDRM.mult(matrix, x, y);
            MatrixVectorMult_DDRM.multTransA_reorder(matrix, y, back);
        };
    }

    private static Runnable gradient(Choice choice, Space space) {
        RegularizerProvider provider = Plugins.load().get(RegularizerProvider.class, choice.name());
        Regularizer regularizer = provider.create(Arguments.of(provider, choice.values()), space, () -> 1);
        double[] xi = random(space.size());
        double[] x = new double[xi.length];
        RunState state = new RunState();
        return () -> regularizer.conjugateGradient(xi, x, state);
    }

    private static double[] random(int size) {
        return new SplittableRandom(1).doubles(size, -3, 3).toArray();
    }
}
