package io.dualflow.operators.convolution;

import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The FFT of real arrays of one shape, line by line on the shared threads. A spectrum holds (real, imaginary) pairs,
 * for the frequencies up to half on the last axis.
 */
final class Fourier {
    private final int[] shape;
    private final int length;
    private final int lines;
    private final int width;
    private final DoubleFFT_1D[] plans;
    private final ThreadLocal<double[]> work;

    /** The last length must be even. */
    Fourier(int[] shape) {
        this.shape = shape.clone();
        length = shape[shape.length - 1];
        lines = Space.of(shape).size() / length;
        width = length + 2;
        plans = Arrays.stream(shape).mapToObj(DoubleFFT_1D::new).toArray(DoubleFFT_1D[]::new);
        int longest = Arrays.stream(shape).max().orElseThrow();
        work = ThreadLocal.withInitial(() -> new double[2 * longest]);
    }

    /** Returns the least even length from this one up that has no prime factor above 5. */
    static int fastLength(int least) {
        for (int length = least + least % 2; ; length += 2) {
            int rest = length;
            for (int prime : new int[] {2, 3, 5}) {
                while (rest % prime == 0) {
                    rest /= prime;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    int[] shape() {
        return shape.clone();
    }

    int spectrumLength() {
        return lines * width;
    }

    void forward(double[] values, double[] spectrum) {
        Parallel.forRange(lines, 16L * length, (from, to) -> {
            double[] line = work.get();
            for (int i = from; i < to; i++) {
                System.arraycopy(values, i * length, line, 0, length);
                plans[shape.length - 1].realForward(line);
                System.arraycopy(line, 0, spectrum, i * width, length);
                // The library packs the highest coefficient where the lowest one's imaginary part would be.
                spectrum[i * width + 1] = 0;
                spectrum[i * width + length] = line[1];
                spectrum[i * width + length + 1] = 0;
            }
        });
        otherAxes(spectrum, true);
    }

    /** Destroys the spectrum. */
    void inverse(double[] spectrum, double[] values) {
        otherAxes(spectrum, false);
        Parallel.forRange(lines, 16L * length, (from, to) -> {
            double[] line = work.get();
            for (int i = from; i < to; i++) {
                System.arraycopy(spectrum, i * width, line, 0, length);
                line[1] = spectrum[i * width + length];
                plans[shape.length - 1].realInverse(line, true);
                System.arraycopy(line, 0, values, i * length, length);
            }
        });
    }

    private void otherAxes(double[] spectrum, boolean forward) {
        int stride = width;
        for (int axis = shape.length - 2; axis >= 0; axis--) {
            along(axis, stride, spectrum, forward);
            stride *= shape[axis];
        }
    }

    private void along(int axis, int stride, double[] spectrum, boolean forward) {
        int count = shape[axis];
        Parallel.forRange(spectrum.length / 2 / count, 32L * count, (from, to) -> {
            double[] line = work.get();
            for (int i = from; i < to; i++) {
                int start = 2 * i / stride * stride * count + 2 * i % stride;
                for (int k = 0; k < count; k++) {
                    line[2 * k] = spectrum[start + k * stride];
                    line[2 * k + 1] = spectrum[start + k * stride + 1];
                }
                if (forward) {
                    plans[axis].complexForward(line);
                } else {
                    plans[axis].complexInverse(line, true);
                }
                for (int k = 0; k < count; k++) {
                    spectrum[start + k * stride] = line[2 * k];
                    spectrum[start + k * stride + 1] = line[2 * k + 1];
                }
            }
        });
    }
}
