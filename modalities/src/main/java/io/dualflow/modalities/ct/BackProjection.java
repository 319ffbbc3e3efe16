package io.dualflow.modalities.ct;

import io.dualflow.core.kernel.Parallel;
import io.dualflow.modalities.ct.geometry.Angles;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Plain filtered back-projection, for comparison only: the ramp filter of Kak and Slaney's chapter 3, and linear
 * interpolation. All views count alike, so it is rough where some lines are seen more often than others, as by a short
 * fan or an offset detector.
 */
record BackProjection(ScannerGeometry beam, double center, Angles angles) {
    double[] of(Sinogram sinogram, int rows, int columns) {
        double[][] filtered = filtered(sinogram);
        double[] degrees = angles.degrees();
        double step = Math.toRadians(Math.min(180, angles.arc())) / degrees.length;
        double[] image = new double[rows * columns];
        Parallel.forRange(rows, 4L * columns * degrees.length, (from, to) -> {
            for (int view = 0; view < degrees.length; view++) {
                double cos = Math.cos(Math.toRadians(degrees[view])) * beam.pixel();
                double sin = Math.sin(Math.toRadians(degrees[view])) * beam.pixel();
                for (int row = from; row < to; row++) {
                    smear(filtered[view], cos, sin, (rows - 1) / 2.0 - row, step, image, row * columns, columns);
                }
            }
        });
        return image;
    }

    private void smear(
            double[] view, double cos, double sin, double y, double step, double[] image, int start, int columns) {
        double perLength = 1 / beam.pitchAtAxis();
        double perOrigin = 1 / beam.origin();
        for (int column = 0; column < columns; column++) {
            double x = column - (columns - 1) / 2.0;
            double enlargement = 1 / (1 + (y * cos - x * sin) * perOrigin);
            double place = center + (x * cos + y * sin) * enlargement * perLength;
            int bin = (int) place;
            if (place >= 0 && bin < view.length - 1) {
                image[start + column] +=
                        step * enlargement * enlargement * (view[bin] + (place - bin) * (view[bin + 1] - view[bin]));
            }
        }
    }

    private double[][] filtered(Sinogram sinogram) {
        int bins = sinogram.bins();
        int length = 4 * Integer.highestOneBit(bins);
        DoubleFFT_1D fft = new DoubleFFT_1D(length);
        double[] ramp = new double[length];
        Arrays.setAll(
                ramp,
                i -> (i == 0 ? 0.25 : -(i % 2) / Math.pow(Math.PI * Math.min(i, length - i), 2)) / beam.pitchAtAxis());
        fft.realForward(ramp);
        return IntStream.range(0, sinogram.views())
                .mapToObj(view -> {
                    double[] line = Arrays.copyOf(sinogram.filled(view), length);
                    Arrays.setAll(
                            line, bin -> line[bin] / Math.hypot(1, (bin - center) * beam.pitch() / beam.detector()));
                    fft.realForward(line);
                    // The spectrum is packed: two real coefficients, and then pairs. The ramp's is real.
                    Arrays.setAll(line, i -> line[i] * ramp[i == 1 ? 1 : i & ~1]);
                    fft.realInverse(line, true);
                    return Arrays.copyOf(line, bins);
                })
                .toArray(double[][]::new);
    }
}
