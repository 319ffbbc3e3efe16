package io.dualflow.operators.convolution;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.operators.grid.Resampling;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * True convolution with a PSF centered at {@code ⌊n/2⌋}, as three steps with exact adjoints: extend the scene by the
 * boundary rule, convolve circularly, and keep the part that did not wrap round.
 */
final class Convolution implements Operator {
    /** ε, as a share of the peak of {@code |H|²}. Lower, the edges of the data become the stiffest part and nothing is won. */
    private static final double LEVELED = 0.1;

    private final Operator steps;
    private final Optional<Operator> crop;
    private final Fourier fourier;
    private final double[] transfer;

    Convolution(DenseArray psf, int[] shape, Boundary boundary) {
        int[] taps = psf.shape();
        int[] reach = each(shape, axis -> taps[axis] - 1);
        int[] before = each(shape, axis -> reach[axis] - taps[axis] / 2);
        int[] extended = each(shape, axis -> shape[axis] + reach[axis]);
        int[] padded = each(shape, axis -> Fourier.fastLength(extended[axis]));
        int[] origin = new int[shape.length];
        fourier = new Fourier(padded);
        double[] kernel = new double[Space.of(padded).size()];
        Resampling.window(taps, origin, padded).apply(psf.values(), kernel);
        transfer = new double[fourier.spectrumLength()];
        fourier.forward(kernel, transfer);
        Operator extension;
        if (boundary == Boundary.UNKNOWN) {
            extension = Resampling.window(extended, origin, padded);
            crop = Optional.of(Resampling.window(extended, before, shape));
        } else {
            int[][] maps = new int[shape.length][];
            Arrays.setAll(
                    maps,
                    axis -> IntStream.range(0, padded[axis])
                            .map(i -> i < extended[axis]
                                    ? boundary.source(i - before[axis], shape[axis])
                                    : Resampling.NONE)
                            .toArray());
            extension = new Resampling(shape, maps);
            crop = Optional.empty();
        }
        steps = extension
                .andThen(new CircularFilter(fourier, transfer))
                .andThen(Resampling.window(padded, reach, shape));
    }

    private static int[] each(int[] shape, IntUnaryOperator value) {
        return IntStream.range(0, shape.length).map(value).toArray();
    }

    @Override
    public Space domain() {
        return steps.domain();
    }

    @Override
    public Space range() {
        return steps.range();
    }

    @Override
    public void apply(double[] x, double[] y) {
        steps.apply(x, y);
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        steps.adjoint(y, x);
    }

    /**
     * Scales each frequency of the residual by {@code √(ε/(|H|² + ε))}, which levels the gains of all that the PSF
     * passes well. The residual is mirrored first, since a jump at its edge would pass the filter undamped.
     */
    @Override
    public Optional<Operator> preconditioner() {
        double[] passed = passed();
        double[] gains = new double[transfer.length];
        for (int i = 0; i < passed.length; i++) {
            gains[2 * i] = Math.sqrt(LEVELED / (passed[i] + LEVELED));
        }
        int[] shape = range().shape();
        int[] padded = fourier.shape();
        int[] before = each(shape, axis -> (padded[axis] - shape[axis]) / 2);
        int[][] maps = new int[shape.length][];
        Arrays.setAll(
                maps,
                axis -> IntStream.range(0, padded[axis])
                        .map(i -> Boundary.REFLECT.source(i - before[axis], shape[axis]))
                        .toArray());
        return Optional.of(new Resampling(shape, maps)
                .andThen(new CircularFilter(fourier, gains))
                .andThen(Resampling.window(padded, before, shape)));
    }

    @Override
    public boolean prefersPlainFlow(double[] y) {
        return !new WeakBand(fourier, passed(), LEVELED).holdsSignal(range(), y);
    }

    /** Returns {@code |H|²} at each frequency, as a share of its peak. */
    private double[] passed() {
        double[] passed = new double[transfer.length / 2];
        Arrays.setAll(passed, i -> transfer[2 * i] * transfer[2 * i] + transfer[2 * i + 1] * transfer[2 * i + 1]);
        double peak = Arrays.stream(passed).max().orElseThrow();
        Arrays.setAll(passed, i -> peak == 0 ? 0 : passed[i] / peak);
        return passed;
    }

    @Override
    public Optional<Operator> crop() {
        return crop;
    }

    @Override
    public Choice usualRegularizer() {
        return Choice.of("l2-tv");
    }
}
