package io.dualflow.operators.tomography;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Tells from a sinogram whether its object lacks edges.
 *
 * <p>An edge gives the views a power that falls as {@code 1/f³}, and noise or a cut-off object one that falls more
 * slowly. So {@code f³} times the power stays level or rises, unless the object is smooth.
 */
final class Smoothness {
    /**
     * An object is smooth if {@code f³} times the power dips below this fraction of its highest value so far. Sharp
     * discs dip to about a half, and blobs, cones and domes to a tenth or less.
     */
    private static final double DIP = 0.25;

    /**
     * The lowest frequency at which a dip counts, in cycles across the image. Below it, an octave is too short to
     * bridge the zeros of a disc's spectrum.
     */
    private static final double LOWEST = 3;

    /**
     * The highest such frequency. A dip above it is only a blurred edge, which the unpreconditioned flow would be slow
     * to reach.
     */
    private static final double HIGHEST = 12;

    /** The highest frequency that is used, in cycles per pixel. Above it the pixels themselves smooth the views. */
    private static final double FINEST = 0.25;

    private static final int MOST_VIEWS = 16;

    private Smoothness() {}

    static boolean isSmooth(Geometry geometry, double[] sinogram) {
        double[] power = power(geometry, sinogram);
        double perPixel = 2 * power.length * geometry.pitch() / geometry.pixel();
        double perImage = perPixel / Math.max(geometry.rows(), geometry.columns());
        double last = Math.min(HIGHEST * perImage, Math.min(FINEST * perPixel, power.length - 1) / 2);
        double highest = 0;
        for (int first = 1; first <= last; first++) {
            double level = 0;
            for (int i = first; i <= 2 * first; i++) {
                level += power[i] * i * i * i / (first + 1);
            }
            if (first >= LOWEST * perImage && level < DIP * highest) {
                return true;
            }
            highest = Math.max(highest, level);
        }
        return false;
    }

    /** Returns the power of a few evenly spread views, at each frequency below Nyquist's. */
    private static double[] power(Geometry geometry, double[] sinogram) {
        int bins = geometry.bins();
        double[] line = new double[DetectorFilter.paddedLength(bins)];
        double[] power = new double[line.length / 2];
        DoubleFFT_1D fft = new DoubleFFT_1D(line.length);
        int stride = (geometry.views() + MOST_VIEWS - 1) / MOST_VIEWS;
        for (int view = 0; view < geometry.views(); view += stride) {
            Arrays.fill(line, 0);
            System.arraycopy(sinogram, view * bins, line, 0, bins);
            fft.realForward(line);
            for (int i = 1; i < power.length; i++) {
                power[i] += line[2 * i] * line[2 * i] + line[2 * i + 1] * line[2 * i + 1];
            }
        }
        return power;
    }
}
