package io.dualflow.regularizers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Bounds;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Kernels;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The vector kernels against their plain twins, at lengths that leave every possible tail. */
class TwinsTest {

    @Test
    void theTestsRunWithTheVectorModule() {
        assertTrue(Kernels.vectorized());
    }

    @Property(seed = "1", tries = 60)
    void exponentialsAgreeBitForBitAndWithTheLibrary(@ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int size) {
        double[] in = new Random(seed).doubles(size, -290, 5).toArray();
        double[] plain = new double[size];
        double[] vector = new double[size];
        Exponential.shifted(in, 5, plain, 0, size);
        Exponential.shifted(in, 5, vector, VectorExponential.shifted(in, 5, vector, 0, size), size);
        assertArrayEquals(plain, vector);
        for (int i = 0; i < size; i++) {
            assertEquals(StrictMath.exp(in[i] - 5), plain[i], 3 * Math.ulp(plain[i]));
        }
    }

    @Property(seed = "1", tries = 40)
    void totalVariationAgrees(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 35) int columns, @ForAll boolean volume) {
        int[] shape = volume ? new int[] {3, 4, columns} : new int[] {5, columns};
        Space space = Space.of(shape);
        double[] xi = new Random(seed).doubles(space.size(), -6, 6).toArray();
        double[][] x = new double[2][space.size()];
        for (int twin = 0; twin < 2; twin++) {
            new ImageTv(
                            space,
                            new TvGrid(shape),
                            new TvTerms(0.7, shape[0] % 2 * 0.3, new Bounds(-1, 2)),
                            0,
                            7,
                            twin == 0)
                    .conjugateGradient(xi, x[twin], new RunState());
        }
        assertArrayEquals(x[0], x[1], 1e-12);
    }

    @Property(seed = "1", tries = 150)
    void aWavefrontEqualsPlainIterations(
            @ForAll @IntRange(min = 2, max = 70) int layers,
            @ForAll @IntRange(min = 1, max = 6) int threads,
            @ForAll boolean volume) {
        int[] shape = volume ? new int[] {layers, 3, 5} : new int[] {layers, 9};
        TvGrid grid = new TvGrid(shape);
        TvKernel kernel = new TvKernel(Space.of(shape), grid, new TvTerms(1, 0, new Bounds(-1, 2)));
        double[] xi = new Random(layers).doubles(Space.of(shape).size(), -6, 6).toArray();
        double[] momenta = new Random(threads).doubles(10).toArray();
        double[] x = new double[xi.length];
        double[][] fields = new double[4][grid.fieldLength()];
        for (double momentum : momenta) {
            IntStream.range(0, grid.lines()).forEach(line -> kernel.primal(xi, fields[1], x, line));
            IntStream.range(0, grid.lines()).forEach(line -> kernel.ascend(x, fields[0], fields[1], momentum, line));
        }
        Parallel.withThreads(threads, () -> {
            new Wavefront(grid, kernel, xi, x, fields[2], fields[3], momenta).run(momenta.length);
            return null;
        });
        assertArrayEquals(fields[0], fields[2]);
    }

    @Test
    void theGapDecidesHowLongTheInnerIterationRuns() {
        int[] shape = {12, 11};
        Space space = Space.of(shape);
        double[] xi = new Random(1).doubles(space.size(), -3, 3).toArray();
        double[][] x = new double[3][space.size()];
        double[] tolerances = {1e-2, 1e-6, 1e-11};
        ImageTv tv = null;
        for (int i = 0; i < x.length; i++) {
            tv = new ImageTv(
                    space, new TvGrid(shape), new TvTerms(1, 0, new Bounds(-9, 9)), tolerances[i], 1_000_000, false);
            tv.conjugateGradient(xi, x[i], new RunState());
        }
        double[] errors = new double[2];
        for (int i = 0; i < errors.length; i++) {
            double[] rough = x[i];
            errors[i] = space.norm(IntStream.range(0, xi.length)
                    .mapToDouble(k -> rough[k] - x[2][k])
                    .toArray());
            assertTrue(errors[i] * errors[i] <= 2 * tolerances[i] * tv.value(rough), "The gap bounds the error");
        }
        assertTrue(errors[1] < errors[0] / 100, Arrays.toString(errors));
    }
}
