package io.dualflow.operators.convolution;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.operators.fft.Fourier;
import java.util.Arrays;

/**
 * The frequencies that a PSF passes only weakly, which are the ones that its preconditioner speeds up. If the data hold
 * little but noise there, the unpreconditioned flow stops before it reaches them, and the preconditioner would only let
 * that noise in.
 *
 * @param passed {@code |H|²} as a fraction of its peak, at each frequency
 * @param top the value of {@code passed} at the band's upper end
 */
record WeakBand(Fourier fourier, double[] passed, double top) {
    /** The ratio of {@code |H|²} at the band's upper end to that at its lower end. */
    private static final double DEPTH = 5;

    /**
     * The band holds signal if its power is above this multiple of the noise's. Below that, the preconditioner saves
     * little time and often costs accuracy.
     */
    private static final double LEAST_POWER = 3;

    /** Returns whether the data hold signal in the band. It returns false for data with NaN. */
    boolean holdsSignal(Space range, double[] y) {
        int[] shape = range.shape();
        double mean = Arrays.stream(y).average().orElseThrow();
        double[] faded = new double[y.length];
        double energy = 0;
        for (int i = 0; i < y.length; i++) {
            double window = window(shape, i);
            faded[i] = window * (y[i] - mean);
            energy += window * window;
        }
        double variance = Math.pow(Data.of(y).estimateNoise(range), 2) / y.length;
        return power(new DenseArray(shape, faded)) > LEAST_POWER * energy * variance;
    }

    /** Returns the mean power in the band. If a mild blur has no frequencies that weak, its weakest ones are used. */
    private double power(DenseArray faded) {
        double[] spectrum = fourier.power(fourier.transfer(faded));
        double bottom = Math.max(top / DEPTH, Arrays.stream(passed).min().orElseThrow());
        double sum = 0;
        int count = 0;
        for (int i = 0; i < passed.length; i++) {
            if (passed[i] >= bottom && passed[i] <= DEPTH * bottom) {
                sum += spectrum[i];
                count++;
            }
        }
        return sum / count;
    }

    /**
     * Hann's window, so that the edges of the data add nothing to the band. It smears each frequency by two cycles, so
     * on an axis only two or three PSFs long, a slope can pass for detail.
     */
    private static double window(int[] shape, int index) {
        double product = 1;
        int rest = index;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            double sine = Math.sin(Math.PI * (rest % shape[axis] + 0.5) / shape[axis]);
            product *= sine * sine;
            rest /= shape[axis];
        }
        return product;
    }
}
