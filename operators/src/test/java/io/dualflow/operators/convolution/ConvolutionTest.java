package io.dualflow.operators.convolution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
    /** A few roundings in single precision, as a share of the largest value. */
    private static final double SINGLE = 1e-6;

    @Property(seed = "1", tries = 200)
    void equalsTheSumThatDefinesIt(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int axes, @ForAll Boundary boundary) {
        Random random = new Random(seed);
        int[] shape = random.ints(axes, 1, 9).toArray();
        int[] taps = random.ints(axes, 1, 7).toArray();
        double[] psf = random.doubles(Space.of(taps).size()).toArray();
        Operator blur = new Convolution(new DenseArray(taps, psf), shape, boundary, new Sieve(new double[axes]), false);
        int[] domain = blur.domain().shape();
        double[] x = random.doubles(blur.domain().size()).toArray();
        double[] expected = new double[blur.range().size()];
        for (int i = 0; i < expected.length; i++) {
            for (int k = 0; k < psf.length; k++) {
                int source = 0;
                boolean inside = true;
                for (int axis = 0; axis < axes; axis++) {
                    int index = along(i, shape, axis) - (along(k, taps, axis) - taps[axis] / 2);
                    index = extend(boundary, index, shape[axis], taps[axis]);
                    inside &= index >= 0 && index < domain[axis];
                    source = source * domain[axis] + index;
                }
                expected[i] += inside ? psf[k] * x[source] : 0;
            }
        }
        double[] y = new double[expected.length];
        blur.apply(x, y);
        assertArrayEquals(expected, y, SINGLE * Arrays.stream(psf).sum());
    }

    @Test
    void theCropIsWhatACenteredSpikeSees() {
        Operator blur = new Convolution(
                DenseArray.of(0, 0, 1, 0), new int[] {5}, Boundary.UNKNOWN, new Sieve(new double[1]), false);
        double[] x = IntStream.range(0, 8).asDoubleStream().toArray();
        double[] y = new double[5];
        double[] shown = new double[5];
        blur.apply(x, y);
        blur.crop().orElseThrow().apply(x, shown);
        assertArrayEquals(shown, y, SINGLE * 7);
    }

    @Property(seed = "2", tries = 40)
    void theDataAreTheBlurOfWhatASieveShows(@ForAll long seed) {
        Random random = new Random(seed);
        int[] shape = random.ints(3, 6, 40).toArray();
        DenseArray spike = new DenseArray(new int[] {1, 1, 1}, new double[] {1});
        Operator blur = new Convolution(
                spike,
                shape,
                Boundary.UNKNOWN,
                new Sieve(random.doubles(3, 0, 2).toArray()),
                true);
        double[] u = random.doubles(blur.domain().size()).toArray();
        double[] y = new double[blur.range().size()];
        double[] shown = new double[y.length];
        blur.apply(u, y);
        blur.crop().orElseThrow().apply(u, shown);
        assertArrayEquals(shown, y, SINGLE);
        double[] pulled = new double[u.length];
        blur.adjoint(y, pulled);
        assertEquals(1, blur.domain().inner(u, pulled) / blur.range().inner(y, y), SINGLE);
    }

    @Property(seed = "3", tries = 20)
    void unitsFarOutsideSinglePrecisionDoNotMatter(@ForAll @IntRange(min = -100, max = 100) int power) {
        double unit = Math.pow(10, power);
        Operator blur = new Convolution(
                DenseArray.of(unit, 2 * unit), new int[] {3}, Boundary.UNKNOWN, new Sieve(new double[1]), false);
        double[] y = new double[3];
        blur.apply(new double[] {unit, 0, 3 * unit, unit}, y);
        assertArrayEquals(
                new double[] {2, 3, 7},
                Arrays.stream(y).map(value -> value / unit / unit).toArray(),
                7 * SINGLE);
    }

    private static int along(int index, int[] shape, int axis) {
        return index / Arrays.stream(shape).skip(axis + 1).reduce(1, (a, b) -> a * b) % shape[axis];
    }

    private static int extend(Boundary boundary, int index, int length, int taps) {
        if (boundary == Boundary.UNKNOWN) {
            return index + (taps - 1) / 2;
        }
        if (boundary == Boundary.ZERO || (index >= 0 && index < length)) {
            return index;
        }
        int moved = boundary == Boundary.PERIODIC
                ? index - length * Integer.signum(index)
                : (index < 0 ? 0 : 2 * length) - 1 - index;
        return extend(boundary, moved, length, taps);
    }
}
