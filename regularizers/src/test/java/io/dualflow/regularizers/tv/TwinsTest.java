package io.dualflow.regularizers.tv;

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
                            TvTerms.of(0.7, shape[0] % 2 * 0.3, new Bounds(-1, 2), space, new TvGrid(shape)),
                            0,
                            7,
                            twin == 0)
                    .conjugateGradient(xi, x[twin], new RunState());
        }
        // The vector twin is in single precision.
        assertArrayEquals(x[0], x[1], 5e-6);
    }

    @Property(seed = "1", tries = 150)
    void aWavefrontEqualsPlainIterations(
            @ForAll @IntRange(min = 2, max = 70) int layers,
            @ForAll @IntRange(min = 1, max = 6) int threads,
            @ForAll boolean volume) {
        int[] shape = volume ? new int[] {layers, 3, 5} : new int[] {layers, 9};
        TvGrid grid = new TvGrid(shape);
        Space space = Space.of(shape);
        TvTerms terms = TvTerms.of(1, 0, new Bounds(-1, 2), space, grid);
        double[] xi = new Random(layers).doubles(space.size(), -6, 6).toArray();
        double[] momenta = new Random(threads).doubles(10).toArray();
        RunState[] states = {new RunState(), new RunState()};
        TvKernel kernel = new PlainTvKernel(space, grid, terms, xi, new double[xi.length], states[0]);
        for (double momentum : momenta) {
            IntStream.range(0, grid.lines()).forEach(line -> kernel.primal(line, true));
            IntStream.range(0, grid.lines()).forEach(line -> kernel.ascend(line, momentum));
        }
        Parallel.withThreads(threads, () -> {
            new Wavefront(grid, new PlainTvKernel(space, grid, terms, xi, new double[xi.length], states[1]), momenta)
                    .run(momenta.length);
            return null;
        });
        assertArrayEquals(states[0].save().get("field"), states[1].save().get("field"));
    }

    @Test
    void singlePrecisionTakesAnyUnitsAndKeepsItsBoundsExactly() {
        int[] shape = {9, 21};
        Space space = Space.of(shape);
        double[] xi = new Random(1).doubles(space.size(), -6, 6).toArray();
        for (double unit : new double[] {1e-60, 0.3, 1e60}) {
            TvTerms terms = TvTerms.of(unit, 0.1 * unit, new Bounds(-0.7 * unit, 1.1 * unit), space, new TvGrid(shape));
            double[][] x = new double[2][xi.length];
            for (int twin = 0; twin < 2; twin++) {
                new ImageTv(space, new TvGrid(shape), terms, 0.01, 100, twin == 0)
                        .conjugateGradient(xi, x[twin], new RunState());
            }
            assertArrayEquals(x[0], x[1], 1e-5 * unit);
            assertEquals(-0.7 * unit, Arrays.stream(x[0]).min().orElseThrow());
            assertEquals(1.1 * unit, Arrays.stream(x[0]).max().orElseThrow());
        }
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
                    space,
                    new TvGrid(shape),
                    TvTerms.of(1, 0, new Bounds(-9, 9), space, new TvGrid(shape)),
                    tolerances[i],
                    1_000_000,
                    false);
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

    @Test
    void eachTwinGoesOnFromWhatTheOtherSaved() {
        int[] shape = {4, 5, 19};
        Space space = Space.of(shape);
        TvTerms terms = TvTerms.of(1, 0, new Bounds(-1, 2), space, new TvGrid(shape));
        double[] xi = new Random(1).doubles(space.size(), -6, 6).toArray();
        double[][] x = new double[2][xi.length];
        for (int run = 0; run < 2; run++) {
            RunState state = new RunState();
            for (int call = 0; call < 4; call++) {
                new ImageTv(space, new TvGrid(shape), terms, 0, 2, run * call % 2 == 1)
                        .conjugateGradient(xi, x[run], state);
                state = RunState.restore(state.save());
            }
        }
        assertArrayEquals(x[0], x[1], 5e-6);
    }
}
