package io.dualflow.operators.convolution;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;

/** Multiplies an array's spectrum by a transfer function; the adjoint uses its conjugate. */
final class CircularFilter implements Operator {
    private final Fourier fourier;
    private final double[] transfer;
    private final Space space;
    private final ThreadLocal<double[]> spectra;

    CircularFilter(Fourier fourier, double[] transfer) {
        this.fourier = fourier;
        this.transfer = transfer;
        space = Space.of(fourier.shape());
        spectra = ThreadLocal.withInitial(() -> new double[transfer.length]);
    }

    @Override
    public Space domain() {
        return space;
    }

    @Override
    public Space range() {
        return space;
    }

    @Override
    public void apply(double[] x, double[] y) {
        filter(x, y, 1);
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        filter(y, x, -1);
    }

    private void filter(double[] in, double[] out, double sign) {
        double[] spectrum = spectra.get();
        fourier.forward(in, spectrum);
        for (int i = 0; i < spectrum.length; i += 2) {
            double real = spectrum[i];
            double imaginary = sign * transfer[i + 1];
            spectrum[i] = real * transfer[i] - spectrum[i + 1] * imaginary;
            spectrum[i + 1] = real * imaginary + spectrum[i + 1] * transfer[i];
        }
        fourier.inverse(spectrum, out);
    }
}
