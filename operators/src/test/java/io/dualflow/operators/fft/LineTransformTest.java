package io.dualflow.operators.fft;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineTransformTest {
    /** One lane takes the plain kernels, and 16 take the vector ones. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8, 30, 45, 96, 100})
    void itIsTheDiscreteFourierTransformInPlainJavaAndInVectors(int length) {
        int lanes = 16;
        Random random = new Random(length);
        Strip lines = new Strip(new float[length * lanes], new float[length * lanes]);
        Strip line = new Strip(new float[length], new float[length]);
        for (int k = 0; k < length; k++) {
            line.re()[k] = (float) random.nextGaussian();
            line.im()[k] = (float) random.nextGaussian();
            lines.re()[k * lanes + 5] = line.re()[k];
            lines.im()[k * lanes + 5] = line.im()[k];
        }
        double[] exact = new double[2 * length];
        Arrays.setAll(exact, i -> i % 2 == 0 ? line.re()[i / 2] : line.im()[i / 2]);
        new DoubleFFT_1D(length).complexForward(exact);
        Strip one = new LineTransform(length, 1).forward(line, new Strip(new float[length], new float[length]));
        Strip many = new LineTransform(length, lanes)
                .forward(lines, new Strip(new float[length * lanes], new float[length * lanes]));
        for (int k = 0; k < length; k++) {
            assertEquals(exact[2 * k], one.re()[k], 1e-5);
            assertEquals(exact[2 * k + 1], one.im()[k], 1e-5);
            assertEquals(one.re()[k], many.re()[k * lanes + 5]);
            assertEquals(one.im()[k], many.im()[k * lanes + 5]);
        }
    }
}
