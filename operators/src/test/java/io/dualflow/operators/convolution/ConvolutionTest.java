package io.dualflow.operators.convolution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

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

    @Property(seed = "1", tries = 200)
    void equalsTheSumThatDefinesIt(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int axes, @ForAll Boundary boundary) {
        Random random = new Random(seed);
        int[] shape = random.ints(axes, 1, 9).toArray();
        int[] taps = random.ints(axes, 1, 7).toArray();
        double[] psf = random.doubles(Space.of(taps).size()).toArray();
        Operator blur = new Convolution(new DenseArray(taps, psf), shape, boundary);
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
        assertArrayEquals(expected, y, 1e-11);
    }

    @Test
    void theCropIsWhatACenteredSpikeSees() {
        Operator blur = new Convolution(DenseArray.of(0, 0, 1, 0), new int[] {5}, Boundary.UNKNOWN);
        double[] x = IntStream.range(0, 8).asDoubleStream().toArray();
        double[] y = new double[5];
        double[] shown = new double[5];
        blur.apply(x, y);
        blur.crop().orElseThrow().apply(x, shown);
        assertArrayEquals(shown, y, 1e-13);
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
