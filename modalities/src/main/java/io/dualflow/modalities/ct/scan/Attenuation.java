package io.dualflow.modalities.ct.scan;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.stats.Quantile;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns a scan's raw values into line integrals, {@code −log((counts − dark)/(flat − dark))}. A sample that has no
 * logarithm becomes NaN.
 *
 * @param frames the raw values
 * @param logged whether the values are line integrals already
 * @param openBeam the intensity with no object, for a scan without flats
 * @param counted whether the noise is taken for that of photon counts
 * @param findings what the values were taken for, and whether that is in doubt
 */
public record Attenuation(Frames frames, boolean logged, double openBeam, boolean counted, Findings findings) {
    public static final Parameter<Boolean> LOGGED = Parameter.flag(
                    "logged", "Whether the values are line integrals already, and not intensities.")
            .optional("told from the data");
    public static final Parameter<Double> OPEN_BEAM = Parameter.positive(
                    "open-beam", "The intensity with no object, for a scan without flats.")
            .optional("from the ends of the detector");

    public static final Parameter<Boolean> COUNTED = Parameter.flag(
                    "photon-noise", "Trusts a ray less, the fewer photons it counts.")
            .optional("on for intensities, unless a noise level or weights are given");

    /**
     * Line integrals typically peak between these two values. A transmission stays near or below 1, and counts are far
     * higher.
     */
    private static final double MOST_TRANSMISSION = 1.5;

    private static final double LONGEST_PATH = 20;

    /**
     * Decides from one slice whatever the user did not say about the raw values.
     *
     * @param white the open beam's intensity, if the scan's file records it
     */
    public static Attenuation of(
            Arguments arguments, Frames frames, int slice, Optional<Double> white, Settings settings) {
        Section data = settings.data();
        boolean hasFlats = frames.flats().isPresent();
        // Binning would hide that counts are whole numbers.
        DenseArray raw = frames.unbinned().raw(slice * frames.height());
        boolean guessed = !hasFlats && white.isEmpty() && arguments.find(LOGGED).isEmpty();
        boolean logged = arguments.getOrDerive(
                LOGGED,
                () -> !hasFlats && white.isEmpty() && arguments.find(OPEN_BEAM).isEmpty() && looksLogged(raw));
        double openBeam =
                logged || hasFlats ? 1 : arguments.getOrDerive(OPEN_BEAM, () -> white.orElseGet(() -> openBeam(raw)));
        Findings findings = Findings.NONE.withDetail("input", logged ? "logged" : "intensities");
        if (guessed && lacksAir(raw, logged)) {
            findings =
                    findings.withWarning("Neither end of the detector sees air, so it is a guess that the values are "
                            + (logged
                                    ? "logged. If not, add --no-logged."
                                    : "intensities. If not, add --logged; if so, check data.open-beam."));
        }
        // A noise level or weights from the user refer to the unweighted residual, so they turn photon weights off.
        data.suggest(COUNTED.name(), !logged && !settings.hasNoiseLevel() && !data.has("weights"));
        boolean counted =
                arguments.getOrDerive(COUNTED, () -> data.find(COUNTED).orElse(false));
        return new Attenuation(frames, logged, openBeam, counted, findings);
    }

    /**
     * Returns whether the values look like line integrals. Large whole numbers are counts. Otherwise the ends of the
     * detector decide: they are higher than the mean for intensities, and lower for line integrals.
     */
    private static boolean looksLogged(DenseArray raw) {
        double[] values = Arrays.stream(raw.values()).filter(Double::isFinite).toArray();
        double high = Quantile.of(Arrays.stream(values), 0.99);
        if (high > LONGEST_PATH && areCounts(values)) {
            return false;
        }
        double[] edges = edges(raw);
        double mean = Arrays.stream(values).average().orElse(0);
        boolean brightEnds = mean > 0 && Math.min(edges[0], edges[1]) > 0 && (edges[0] + edges[1]) / 2 > mean;
        return !brightEnds || (high > MOST_TRANSMISSION && high < LONGEST_PATH);
    }

    /** Returns whether neither end of the detector sees air, which makes any guess from the ends unreliable. */
    private static boolean lacksAir(DenseArray raw, boolean logged) {
        double[] edges = edges(raw);
        double high = Quantile.of(Arrays.stream(raw.values()), 0.95);
        return logged
                ? !Air.isAir(Math.min(edges[0], edges[1]), high)
                : Math.max(edges[0], edges[1]) < Air.SHARE * high;
    }

    private static double openBeam(DenseArray raw) {
        double[] edges = edges(raw);
        return lacksAir(raw, false) ? Quantile.of(Arrays.stream(raw.values()), 0.95) : Math.max(edges[0], edges[1]);
    }

    /** Returns the median value at each end of the detector. */
    private static double[] edges(DenseArray raw) {
        int bins = raw.shape()[1];
        int width = Air.width(bins);
        double[] values = raw.values();
        return IntStream.of(0, bins - width)
                .mapToDouble(first -> Quantile.of(
                        IntStream.range(0, values.length / bins * width)
                                .mapToDouble(i -> values[i / width * bins + first + i % width]),
                        0.5))
                .toArray();
    }

    public DenseArray sinogram(int slice) {
        DenseArray raw = frames.raw(slice);
        if (logged) {
            return raw;
        }
        int bins = raw.shape()[1];
        double[] dark = frames.mean(frames.darks(), slice, 0);
        double[] flat = frames.mean(frames.flats(), slice, openBeam);
        // Adding half a count removes the first-order bias of the logarithm.
        double half = counted && areCounts(raw.values()) ? 0.5 : 0;
        double[] integrals = new double[raw.values().length];
        Arrays.setAll(integrals, i -> {
            double counts = raw.values()[i] - dark[i % bins];
            double beam = flat[i % bins] - dark[i % bins];
            return counts > 0 && beam > 0 ? -StrictMath.log((counts + half) / beam) : Double.NaN;
        });
        return new DenseArray(raw.shape(), integrals);
    }

    private static boolean areCounts(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .allMatch(value -> value >= 0 && value == Math.rint(value));
    }

    /**
     * Returns a slice with its weights. A line integral's variance is one over its count, but the weight is the count's
     * square root, which is as accurate and takes fewer steps. The count is the median of the neighbors, so that a
     * weight is independent of its own sample's noise.
     */
    public Data data(int slice) {
        Data plain = Data.of(sinogram(slice));
        if (!counted) {
            return plain;
        }
        Sinogram sinogram = Sinogram.of(plain);
        double[] near = new double[8];
        double[] weights = new double[plain.values().length];
        Arrays.setAll(weights, i -> {
            int count = sinogram.around(i, near);
            return count == 0
                    ? 1
                    : StrictMath.exp(-Math.max(0, Math.min(LONGEST_PATH, (near[(count - 1) / 2] + near[count / 2]) / 2))
                            / 2);
        });
        return plain.withWeights(weights);
    }
}
