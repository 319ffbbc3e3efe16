package io.dualflow.app.source;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.formats.Scan;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns a scan's raw values into line integrals, {@code −log((counts − dark)/(flat − dark))}. A sample that has no
 * logarithm becomes NaN.
 *
 * @param scan the raw values
 * @param transpose whether the views run along the columns
 * @param logged whether the values are line integrals already
 * @param openBeam the intensity with no object, for a scan without flats
 */
record Attenuation(Scan scan, boolean transpose, boolean logged, double openBeam) {
    /** The share of the detector, at each end, that is taken to see the least of the object. */
    private static final double EDGE = 0.03;

    /** Between these lie line integrals: a transmission stays near or below 1, and counts are far higher. */
    private static final double MOST_TRANSMISSION = 1.5;

    private static final double LONGEST_PATH = 20;

    /** Air is within this share of the brightest values, or as near to 0 once logged. */
    private static final double AIR = 0.7;

    static DenseArray raw(Scan scan, boolean transpose, int slice) {
        return transpose ? Shapes.transposed(scan.sinogram(slice)) : scan.sinogram(slice);
    }

    /** Counts are whole numbers. Of other values, an object darkens the middle if raw, and raises it if logged. */
    static boolean looksLogged(DenseArray raw) {
        double[] values = Arrays.stream(raw.values()).filter(Double::isFinite).toArray();
        double high = Shapes.quantile(Arrays.stream(values), 0.99);
        if (high > LONGEST_PATH && Arrays.stream(values).allMatch(value -> value >= 0 && value == Math.rint(value))) {
            return false;
        }
        double[] edges = edges(raw);
        double mean = Arrays.stream(values).average().orElse(0);
        boolean brightEnds = mean > 0 && Math.min(edges[0], edges[1]) > 0 && (edges[0] + edges[1]) / 2 > mean;
        return !brightEnds || (high > MOST_TRANSMISSION && high < LONGEST_PATH);
    }

    /** Returns whether neither end of the detector sees what air would give, so that a guess from them is weak. */
    static boolean lacksAir(DenseArray raw, boolean logged) {
        double[] edges = edges(raw);
        double high = Shapes.quantile(Arrays.stream(raw.values()), 0.95);
        return logged ? Math.min(edges[0], edges[1]) > (1 - AIR) * high : Math.max(edges[0], edges[1]) < AIR * high;
    }

    static double openBeam(DenseArray raw) {
        double[] edges = edges(raw);
        return lacksAir(raw, false) ? Shapes.quantile(Arrays.stream(raw.values()), 0.95) : Math.max(edges[0], edges[1]);
    }

    /** Returns the median value at each end of the detector. */
    private static double[] edges(DenseArray raw) {
        int bins = raw.shape()[1];
        int width = (int) Math.ceil(EDGE * bins);
        double[] values = raw.values();
        return IntStream.of(0, bins - width)
                .mapToDouble(first -> Shapes.quantile(
                        IntStream.range(0, values.length / bins * width)
                                .mapToDouble(i -> values[i / width * bins + first + i % width]),
                        0.5))
                .toArray();
    }

    DenseArray sinogram(int slice) {
        DenseArray raw = raw(scan, transpose, slice);
        if (logged) {
            return raw;
        }
        int bins = raw.shape()[1];
        double[] dark = mean(scan.darks(slice), bins, 0);
        double[] flat = mean(scan.flats(slice), bins, openBeam);
        double[] integrals = new double[raw.values().length];
        Arrays.setAll(integrals, i -> {
            double counts = raw.values()[i] - dark[i % bins];
            double beam = flat[i % bins] - dark[i % bins];
            return counts > 0 && beam > 0 ? -StrictMath.log(counts / beam) : Double.NaN;
        });
        return new DenseArray(raw.shape(), integrals);
    }

    private static double[] mean(Optional<DenseArray> frames, int bins, double otherwise) {
        if (frames.isPresent() && frames.get().shape()[1] != bins) {
            throw new InputException("The flats or darks have " + frames.get().shape()[1] + " bins, but the views have "
                    + bins + ". A scan with flats is never transposed: leave --transpose out.");
        }
        double[] mean = new double[bins];
        Arrays.setAll(
                mean,
                bin -> frames.map(all -> Arrays.stream(Shapes.column(all, bin))
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN))
                        .orElse(otherwise));
        return mean;
    }
}
