package io.dualflow.operators.tomography;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The preconditioner of a projector: each detector row's zero-padded spectrum, times the root of
 * {@code min(f/knee, 1)}.
 *
 * <p>At low frequencies all views overlap, and {@code A A*} goes as {@code 1/f}, which the ramp undoes. Above
 * {@code views/(π · width)} neighboring views no longer overlap, {@code A A*} is flat, and so is the filter.
 */
final class DetectorFilter implements Operator {
    private final Space domain;
    private final Space range;
    private final int bins;
    private final int length;
    private final double[] gains;
    private final DoubleFFT_1D fft;
    private final ThreadLocal<double[]> lines;

    DetectorFilter(Geometry geometry, Space domain, int length) {
        bins = geometry.bins();
        this.length = length;
        this.domain = domain;
        int[] shape = domain.shape();
        shape[shape.length - 1] = length;
        range = Space.of(shape);
        fft = new DoubleFFT_1D(length);
        lines = ThreadLocal.withInitial(() -> new double[length]);
        double width = Math.max(geometry.rows(), geometry.columns());
        double lowest = 1 / (2 * width);
        // A missing wedge lowers the knee. The coarse shape then comes slowly from the regularizer, and fine detail
        // must not be fitted before it.
        double wedge = Math.pow(geometry.coverage(), 2);
        double knee = Math.max(lowest, wedge * Math.min(geometry.knee(), geometry.views() / (Math.PI * width)));
        gains = new double[length];
        for (int i = 0; i < length; i++) {
            // The packed spectrum holds the two real coefficients first, and then pairs, which count twice.
            double frequency = (i == 1 ? 0.5 : (double) (i >> 1) / length) * geometry.pixel() / geometry.pitch();
            gains[i] = Math.sqrt(Math.min(Math.max(frequency, lowest) / knee, 1) * (i < 2 ? 1 : 2) / length);
        }
    }

    /** Returns the length of a padded row. The padding only has to keep the two ends of the detector apart. */
    static int paddedLength(int bins) {
        return Integer.highestOneBit(bins + bins / 4 + 1) * 2;
    }

    /**
     * Returns a shorter padded length, for volumes: 4, 5 or 6 times a power of two. That saves memory, since a run
     * holds ten arrays of spectra.
     */
    static int tightLength(int bins) {
        int least = bins + bins / 4;
        int unit = Math.max(2, Integer.highestOneBit(least) / 4);
        int count = (least + unit - 1) / unit;
        return (count == 7 ? 8 : count) * unit;
    }

    @Override
    public Space domain() {
        return domain;
    }

    @Override
    public Space range() {
        return range;
    }

    @Override
    public void apply(double[] sinogram, double[] spectra) {
        Parallel.forRange(sinogram.length / bins, 8L * length, (from, to) -> {
            double[] line = lines.get();
            for (int view = from; view < to; view++) {
                System.arraycopy(sinogram, view * bins, line, 0, bins);
                Arrays.fill(line, bins, length, 0);
                fft.realForward(line);
                for (int i = 0; i < length; i++) {
                    line[i] *= gains[i];
                }
                System.arraycopy(line, 0, spectra, view * length, length);
            }
        });
    }

    @Override
    public void adjoint(double[] spectra, double[] sinogram) {
        Parallel.forRange(sinogram.length / bins, 8L * length, (from, to) -> {
            double[] line = lines.get();
            for (int view = from; view < to; view++) {
                System.arraycopy(spectra, view * length, line, 0, length);
                for (int i = 0; i < length; i++) {
                    line[i] *= gains[i] * length / 2;
                }
                // Times half the length, the inverse is the transpose, except that it halves the two real coefficients.
                line[0] *= 2;
                line[1] *= 2;
                fft.realInverse(line, true);
                System.arraycopy(line, 0, sinogram, view * bins, bins);
            }
        });
    }
}
