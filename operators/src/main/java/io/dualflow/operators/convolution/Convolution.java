package io.dualflow.operators.convolution;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Choice;
import io.dualflow.operators.fft.Box;
import io.dualflow.operators.fft.Fourier;
import io.dualflow.operators.grid.Resampling;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * True convolution with a PSF centered at {@code ⌊n/2⌋}: extend the scene by the boundary rule, convolve within a
 * frame, and keep the part that did not wrap round.
 */
final class Convolution implements Operator {
    /**
     * ε, as a share of the peak of {@code |H|²}. Lower, the edges of the data become the stiffest part and nothing is
     * won.
     */
    private static final double LEVELED = 0.1;

    /** As a share of the most. A point that the data hardly see would otherwise move without limit. */
    private static final double LEAST_COVERAGE = 0.02;

    private final Fourier fourier;
    private final Fourier.Transfer transfer;
    private final Operator blur;
    private final Optional<Operator> window;
    private final Sieve sieve;
    private final Space domain;

    /** If it is balanced, each point has the weight {@code |A*1|}: the share of its light that the data hold. */
    Convolution(DenseArray bare, int[] shape, Boundary boundary, Sieve sieve, boolean balanced) {
        this.sieve = sieve;
        DenseArray psf = sieve.widen(bare);
        int[] taps = psf.shape();
        int[] reach = each(shape, axis -> taps[axis] - 1);
        int[] before = each(shape, axis -> reach[axis] - taps[axis] / 2);
        int[] extended = each(shape, axis -> shape[axis] + reach[axis]);
        fourier = new Fourier(extended);
        transfer = fourier.transfer(psf);
        Operator valid = filter(transfer, extended, reach, shape);
        Operator extension = extension(shape, before, extended, boundary);
        Operator shown = Resampling.window(
                extended,
                each(shape, axis -> before[axis] - sieve.radius(axis)),
                each(shape, axis -> shape[axis] + 2 * sieve.radius(axis)));
        blur = boundary == Boundary.UNKNOWN ? valid : extension.andThen(valid);
        window = boundary == Boundary.UNKNOWN
                ? Optional.of(shown)
                : Optional.of(extension.andThen(shown)).filter(any -> balanced || !sieve.isOpen());
        domain = balanced ? Space.weighted(blur.domain().shape(), coverage(blur)) : blur.domain();
    }

    private static int[] each(int[] shape, IntUnaryOperator value) {
        return IntStream.range(0, shape.length).map(value).toArray();
    }

    private static Operator extension(int[] shape, int[] before, int[] extended, Boundary boundary) {
        int[][] maps = new int[shape.length][];
        Arrays.setAll(
                maps,
                axis -> IntStream.range(0, extended[axis])
                        .map(i -> boundary.source(i - before[axis], shape[axis]))
                        .toArray());
        return new Resampling(shape, maps);
    }

    /** Returns the map that filters an array at the frame's origin, and keeps a window. */
    private Operator filter(Fourier.Transfer gains, int[] shape, int[] offsets, int[] kept) {
        Box in = Box.of(shape);
        Box out = Box.of(offsets, kept);
        Fourier frame = fourier;
        return Operator.of(
                Space.of(shape),
                Space.of(kept),
                (x, y) -> frame.filter(x, in, gains, false, y, out),
                (y, x) -> frame.filter(y, out, gains, true, x, in));
    }

    private static double[] coverage(Operator blur) {
        double[] ones = new double[blur.range().size()];
        Arrays.fill(ones, 1);
        double[] seen = new double[blur.domain().size()];
        blur.adjoint(ones, seen);
        double most = Arrays.stream(seen).map(Math::abs).max().orElseThrow();
        Arrays.setAll(seen, i -> most == 0 ? 1 : Math.max(Math.abs(seen[i]), LEAST_COVERAGE * most));
        return seen;
    }

    @Override
    public Space domain() {
        return domain;
    }

    @Override
    public Space range() {
        return blur.range();
    }

    @Override
    public void apply(double[] x, double[] y) {
        blur.apply(x, y);
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        blur.adjoint(y, x);
        unweigh(x);
    }

    private void unweigh(double[] x) {
        Parallel.forRange(domain.isWeighted() ? x.length : 0, 1, (from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] /= domain.weight(i);
            }
        });
    }

    /**
     * Scales each frequency of the residual by {@code √(ε/(|H|² + ε))}, which levels the gains of all that the PSF
     * passes well. The residual is mirrored first, since a jump at its edge would pass the filter undamped.
     */
    @Override
    public Optional<Operator> preconditioner() {
        double[] gains = Arrays.stream(passed())
                .map(power -> Math.sqrt(LEVELED / (power + LEVELED)))
                .toArray();
        int[] shape = range().shape();
        int[] padded = fourier.shape();
        int[] before = each(shape, axis -> (padded[axis] - shape[axis]) / 2);
        return Optional.of(extension(shape, before, padded, Boundary.REFLECT)
                .andThen(filter(fourier.gains(gains), padded, before, shape)));
    }

    @Override
    public boolean prefersPlainFlow(double[] y) {
        return !new WeakBand(fourier, passed(), LEVELED).holdsSignal(range(), y);
    }

    /** Returns {@code |H|²} at each frequency, as a share of its peak. */
    private double[] passed() {
        double[] passed = fourier.power(transfer.unscaled());
        double peak = Arrays.stream(passed).max().orElseThrow();
        Arrays.setAll(passed, i -> peak == 0 ? 0 : passed[i] / peak);
        return passed;
    }

    @Override
    public Optional<Operator> crop() {
        return window.map(part -> Operator.of(
                domain,
                range(),
                (u, x) -> {
                    double[] wide = new double[part.range().size()];
                    part.apply(u, wide);
                    System.arraycopy(
                            sieve.narrow(new DenseArray(part.range().shape(), wide))
                                    .values(),
                            0,
                            x,
                            0,
                            x.length);
                },
                (x, u) -> {
                    part.adjoint(sieve.widen(new DenseArray(range().shape(), x)).values(), u);
                    unweigh(u);
                }));
    }

    @Override
    public Choice usualRegularizer() {
        return Choice.of("l2-tv");
    }
}
