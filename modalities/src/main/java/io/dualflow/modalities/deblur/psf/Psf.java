package io.dualflow.modalities.deblur.psf;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Space;
import io.dualflow.modalities.stats.Neighborhood;
import io.dualflow.modalities.tiling.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A point spread function, with repairs for the forms in which users have one: measured on a background, or wrapped for
 * an FFT.
 *
 * @param findings the repairs that were made, and any warnings
 */
public record Psf(DenseArray array, Findings findings) {
    /** The least side from which a background is estimated. A smaller PSF has too few pixels on its rim. */
    private static final int LEAST_SIDE = 7;

    /**
     * A rim is flat if four fifths of it lie within this number of noise levels of its median. Pure noise gives 1.3.
     */
    private static final double FLAT = 2;

    /** A rim above this fraction of the peak is part of the PSF, as in a box blur, and not a background. */
    private static final double HIGHEST_RIM = 0.2;

    /** A background that holds less than this share of the sum changes nothing. */
    private static final double NEGLIGIBLE = 0.01;

    /** Values below this fraction of the peak count as 0. No camera resolves them. */
    private static final double FAINTEST = 1e-6;

    /** The share of the light that trimming may lose along one axis. */
    private static final double DARK = 1e-4;

    /** A Gaussian's full width at half maximum, in standard deviations. */
    private static final double WIDTH_AT_HALF = 2.355;

    /**
     * The least shift of the center of mass that gets a warning, in pixels. An even side alone shifts a symmetric PSF
     * by half a pixel.
     */
    private static final double OFF_CENTER = 0.75;

    static Psf mended(NumericArray given) {
        return new Psf(given.toDense(), Findings.NONE)
                .unwrapped()
                .withoutBackground()
                .trimmed()
                .withShift();
    }

    /** Pads the PSFs to one shape, so that all channels have the same margin. */
    static List<Psf> alike(List<Psf> all) {
        List<Psf> squeezed = all.stream()
                .map(psf -> new Psf(
                        new DenseArray(
                                Arrays.stream(psf.longAxes())
                                        .map(axis -> psf.array.shape()[axis])
                                        .toArray(),
                                psf.array.values()),
                        psf.findings))
                .toList();
        int rank = squeezed.get(0).array.shape().length;
        if (squeezed.stream().anyMatch(psf -> psf.array.shape().length != rank)) {
            throw new InputException("The PSFs are "
                    + all.stream()
                            .map(psf -> NumericArray.describe(psf.array.shape()))
                            .toList() + ", but must all be flat or all be volumes.");
        }
        int[] sides = IntStream.range(0, rank)
                .map(axis -> squeezed.stream()
                        .mapToInt(psf -> psf.array.shape()[axis] | 1)
                        .max()
                        .orElseThrow())
                .toArray();
        return squeezed.stream()
                .map(psf -> {
                    double[] values = new double[Space.of(sides).size()];
                    int[] places = centered(sides, psf.array.shape());
                    IntStream.range(0, places.length)
                            .forEach(i -> values[places[i]] = psf.array.values()[i]);
                    return new Psf(new DenseArray(sides, values), psf.findings);
                })
                .toList();
    }

    private static int[] centered(int[] outer, int[] inner) {
        return new Window(
                        outer,
                        IntStream.range(0, outer.length)
                                .map(axis -> outer[axis] / 2 - inner[axis] / 2)
                                .toArray(),
                        inner)
                .indices()
                .toArray();
    }

    /** Returns the PSF without the outer layers that hold almost no light, since each layer widens the margin. */
    Psf trimmed() {
        int[] shape = array.shape();
        double[] values = array.values();
        int[] sides = shape.clone();
        for (int axis : longAxes()) {
            double[] layers = new double[shape[axis] / 2 + 1];
            int stride = stride(axis);
            for (int i = 0; i < values.length; i++) {
                layers[Math.abs(i / stride % shape[axis] - shape[axis] / 2)] += Math.abs(values[i]);
            }
            double spare = DARK * Arrays.stream(layers).sum();
            for (int reach = layers.length - 1; reach > 1 && layers[reach] < spare; reach--) {
                spare -= layers[reach];
                sides[axis] = 2 * reach - 1;
            }
        }
        return new Psf(
                new DenseArray(
                        sides,
                        Arrays.stream(centered(shape, sides))
                                .mapToDouble(i -> values[i])
                                .toArray()),
                findings);
    }

    /** Returns the PSF's length along each axis of an item of this rank. */
    public int[] taps(int rank) {
        int[] taps = array.shape().length == rank
                ? array.shape()
                : Arrays.stream(array.shape()).filter(length -> length > 1).toArray();
        return IntStream.range(0, rank)
                .map(axis -> taps.length == rank ? taps[axis] : 1)
                .toArray();
    }

    private int peak() {
        double[] values = array.values();
        return IntStream.range(0, values.length).reduce(0, (best, i) -> values[i] > values[best] ? i : best);
    }

    /** Returns, for each axis of an item, the deviation of the Gaussian that is as wide at half its height. */
    public double[] widths(int rank) {
        Psf own = new Psf(
                new DenseArray(
                        taps(rank),
                        Arrays.copyOf(array.values(), Space.of(taps(rank)).size())),
                findings);
        int peak = own.peak();
        return IntStream.range(0, rank)
                .mapToDouble(axis -> (own.halfWidth(peak, axis, -1) + own.halfWidth(peak, axis, 1)) / WIDTH_AT_HALF)
                .toArray();
    }

    private double halfWidth(int peak, int axis, int direction) {
        double[] values = array.values();
        int room = direction < 0 ? place(peak, axis) : array.shape()[axis] - 1 - place(peak, axis);
        for (int step = 1; step <= room; step++) {
            double here = values[peak + direction * step * stride(axis)];
            double before = values[peak + direction * (step - 1) * stride(axis)];
            if (here < values[peak] / 2 && before > here) {
                return step - (values[peak] / 2 - here) / (before - here);
            }
        }
        return room;
    }

    /** Returns the share of the peak that its brightest neighbor in the plane has. */
    public double spread() {
        Data samples = Data.of(array);
        int peak = peak();
        double share = Arrays.stream(Neighborhood.of(samples).around(samples, peak, 1))
                        .max()
                        .orElse(0)
                / array.values()[peak];
        return share > 0 ? Math.min(1, Math.rint(100 * share) / 100) : 0;
    }

    private int place(int index, int axis) {
        return index / stride(axis) % array.shape()[axis];
    }

    private int stride(int axis) {
        int[] shape = array.shape();
        int stride = 1;
        for (int later = axis + 1; later < shape.length; later++) {
            stride *= shape[later];
        }
        return stride;
    }

    private int[] longAxes() {
        int[] shape = array.shape();
        return IntStream.range(0, shape.length).filter(axis -> shape[axis] > 1).toArray();
    }

    private Psf with(double[] values, String key, String sentence) {
        return new Psf(new DenseArray(array.shape(), values), findings.withDetail(key, sentence));
    }

    /**
     * Centers a PSF that was stored for an FFT, with its peak at index 0. A one-sided PSF also peaks there, but does
     * not rise again at the far end.
     */
    private Psf unwrapped() {
        double[] values = array.values();
        int[] shape = array.shape();
        int[] axes = longAxes();
        boolean wraps = axes.length > 0
                && Arrays.stream(values).allMatch(value -> value <= values[0])
                && Arrays.stream(axes).allMatch(axis -> {
                    double middle = values[shape[axis] / 2 * stride(axis)];
                    return values[(shape[axis] - 1) * stride(axis)] - middle > (values[stride(axis)] - middle) / 2
                            && values[stride(axis)] > middle;
                });
        if (!wraps) {
            return this;
        }
        // Such a PSF is padded to an image's size. The padding is cut off, or all of it would become margin.
        int[] reach = IntStream.range(0, shape.length)
                .map(axis -> IntStream.range(0, values.length)
                        .filter(i -> Math.abs(values[i]) > FAINTEST * values[0])
                        .map(i -> Math.min(place(i, axis), shape[axis] - place(i, axis)))
                        .max()
                        .orElse(0))
                .toArray();
        int[] sides = IntStream.range(0, shape.length)
                .map(axis -> Math.min(shape[axis], 2 * reach[axis] + 1))
                .toArray();
        double[] moved = new double[Space.of(sides).size()];
        Psf centered = new Psf(new DenseArray(sides, moved), findings);
        Arrays.setAll(
                moved,
                i -> values[
                        Arrays.stream(axes)
                                .map(axis -> Math.floorMod(centered.place(i, axis) - sides[axis] / 2, shape[axis])
                                        * stride(axis))
                                .sum()]);
        return centered.with(moved, "psfUnwrapped", "Its peak was in the corner, and was moved to the center.");
    }

    /**
     * Subtracts a flat background. It is measured on the rim of each plane, and not on the top and bottom planes, which
     * do hold light.
     */
    private Psf withoutBackground() {
        double[] values = array.values();
        int[] shape = array.shape();
        int[] all = longAxes();
        int[] plane = Arrays.copyOfRange(all, Math.max(0, all.length - 2), all.length);
        if (plane.length < 2 || Arrays.stream(plane).anyMatch(axis -> shape[axis] < LEAST_SIDE)) {
            return this;
        }
        double[] rim = IntStream.range(0, values.length)
                .filter(i -> Arrays.stream(plane).anyMatch(axis -> place(i, axis) % (shape[axis] - 1) == 0))
                .mapToDouble(i -> values[i])
                .toArray();
        double noise = Data.of(rim).estimateNoise(Space.of(rim.length)) / Math.sqrt(rim.length);
        Arrays.sort(rim);
        double level = rim[rim.length / 2];
        boolean flat = Math.max(level - rim[rim.length / 10], rim[rim.length * 9 / 10] - level) <= FLAT * noise;
        if (!flat
                || !(level < HIGHEST_RIM * Arrays.stream(values).max().orElseThrow())
                || !(level * values.length > NEGLIGIBLE * Arrays.stream(values).sum())) {
            return this;
        }
        return with(
                Arrays.stream(values).map(value -> value - level).toArray(),
                "psfBackground",
                String.format(Locale.ROOT, "Its rim is flat at %.4g, which was subtracted.", level));
    }

    /**
     * Warns if the center of mass is off the middle. A shift within half the PSF's standard deviation is ignored, since
     * it depends on how the center is defined.
     */
    private Psf withShift() {
        double[] values = array.values();
        double sum = Arrays.stream(values).sum();
        List<String> shifts = new ArrayList<>();
        boolean plain = false;
        for (int axis : longAxes()) {
            int middle = array.shape()[axis] / 2;
            int[] offsets = IntStream.range(0, values.length)
                    .map(i -> place(i, axis) - middle)
                    .toArray();
            double mean = IntStream.range(0, values.length)
                            .mapToDouble(i -> values[i] * offsets[i])
                            .sum()
                    / sum;
            double variance = IntStream.range(0, values.length)
                            .mapToDouble(i -> values[i] * Math.pow(offsets[i] - mean, 2))
                            .sum()
                    / sum;
            plain |= sum > 0 && Math.abs(mean) > OFF_CENTER && 4 * mean * mean > variance;
            shifts.add(String.format(Locale.ROOT, "%+.1f", mean));
        }
        return plain
                ? new Psf(
                        array,
                        findings.withWarning(
                                "The PSF's center of mass is " + shifts
                                        + " pixels from its middle, so the result is shifted against the input by as much the other way. If that is not meant, center the PSF."))
                : this;
    }
}
