package io.dualflow.modalities.ct;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.ct.cone.IndexRange;
import io.dualflow.modalities.ct.geometry.Angles;
import io.dualflow.modalities.ct.geometry.FileGeometry;
import io.dualflow.modalities.ct.geometry.GeometryEstimator;
import io.dualflow.modalities.ct.geometry.ObjectExtent;
import io.dualflow.modalities.ct.scan.Attenuation;
import io.dualflow.modalities.ct.scan.BadSamples;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.modalities.ct.scan.Hardening;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import io.dualflow.operators.ScanKeys;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a scan's rows as sinograms, and does the part of the set-up that separate slices and a cone have in common. */
final class ScanPreprocessor {

    private static final Pattern SPAN = Pattern.compile("\\s*(\\d{1,9})\\s*(?:\\.\\.\\s*(\\d{1,9})\\s*)?");

    static final Parameter<String> SLICES = Parameter.<String>of(
                    "slices",
                    "The slices to reconstruct, counted from 0: I or I..J.",
                    "I or \"I..J\"",
                    value -> Optional.of(value.toString())
                            .filter(text -> SPAN.matcher(text).matches()))
            .optional("all");
    static final Parameter<Integer> EVERY =
            Parameter.count("every", "Uses one view in N.").withDefault(1);

    /**
     * The number of rows, spread over the scan, whose contrast is compared. The top and bottom rows often miss the
     * object.
     */
    private static final int CANDIDATES = 5;

    /** A scan with fewer views than this, and more slices than views, probably has its first two axes swapped. */
    private static final int FEWEST_VIEWS = 8;

    private final Frames frames;
    private final Hardening hardening;
    private final int every;
    private final Angles angles;
    private final List<Integer> probes;
    private final Attenuation attenuation;

    ScanPreprocessor(Arguments arguments, Frames frames, IndexRange rows, Settings settings) {
        this.frames = frames;
        hardening = Hardening.of(arguments);
        every = arguments.get(EVERY);
        angles = Angles.of(arguments, frames, settings.operator());
        probes = clearest(rows);
        attenuation = Attenuation.of(
                arguments,
                frames,
                probes.get(0),
                new FileGeometry(frames.input()).find(Attenuation.OPEN_BEAM),
                settings);
    }

    /** Returns the binned rows that the user asked for. The user counts unbinned rows. */
    static IndexRange chosen(Arguments arguments, Frames frames) {
        int count = frames.unbinned().slices();
        String text = arguments.getOrDerive(SLICES, () -> "0.." + (count - 1));
        Matcher span = SPAN.matcher(text);
        span.matches();
        int first = Integer.parseInt(span.group(1));
        int last = span.group(2) == null ? first : Integer.parseInt(span.group(2));
        if (first > last || last >= count) {
            throw new InputException(
                    "slices is " + text + ", but those of " + frames.input().name() + " are 0.." + (count - 1) + ".");
        }
        return new IndexRange(
                Math.min(first / frames.height(), frames.slices() - 1),
                Math.min(last / frames.height(), frames.slices() - 1));
    }

    private List<Integer> clearest(IndexRange rows) {
        int count = Math.min(CANDIDATES, rows.length());
        int[] some = IntStream.range(0, count)
                .map(k -> rows.first() + (int) ((2L * k + 1) * rows.length() / (2L * count)))
                .toArray();
        double[] contrast = Arrays.stream(some)
                .mapToDouble(row -> count == 1 ? 1 : contrast(row))
                .toArray();
        double most = Quantile.of(Arrays.stream(contrast), 1);
        List<Integer> clear = IntStream.range(0, count)
                .filter(k -> contrast[k] >= most / 2)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -contrast[k]))
                .map(k -> some[k])
                .toList();
        return clear.isEmpty() ? List.of(rows.first()) : clear;
    }

    private double contrast(int slice) {
        try {
            // The beam's own profile would outweigh the object, so flats are divided out where there are any.
            DenseArray sinogram =
                    new Attenuation(frames, frames.flats().isEmpty(), 1, false, Findings.NONE).sinogram(slice);
            double[] values = sinogram.values();
            // Noise alone spreads over four of its deviations between these quantiles.
            double spread = Quantile.of(Arrays.stream(values), 0.98) - Quantile.of(Arrays.stream(values), 0.02);
            return Math.max(0, spread - 4 * Sinogram.sigma(Data.of(sinogram)));
        } catch (InputException e) {
            // A bad slice must not fail the others. Its error is reported when it is solved.
            return Double.NaN;
        }
    }

    /**
     * Returns the row with the most contrast, and then the others that show enough of the object to find the center on.
     */
    List<Integer> probes() {
        return probes;
    }

    int every() {
        return every;
    }

    /** Returns the angles of the views that are used. */
    Angles used() {
        return angles.every(every);
    }

    /** Returns the angles of all views. */
    Angles all() {
        return angles;
    }

    /** Returns one row, with all its views. */
    Data read(int row) {
        return hardening.undo(attenuation.data(row));
    }

    /** Returns the views of a row that are used. */
    Data thinned(Data row) {
        int bins = frames.bins();
        return row.keeping(i -> i / bins % every == 0, used().degrees().length, bins);
    }

    /** Marks the views to hold out for validation, and leaves out the bad samples. */
    Data ready(Data thinned) {
        return BadSamples.leaveOut(CtValidation.holdOut(thinned, used().degrees()), every);
    }

    /**
     * Suggests every setting except the operator's type. The probes must have all their views, and not only those that
     * are used.
     */
    Findings pose(Settings settings, List<GeometryEstimator.Probe> seen, ObjectExtent shadow) {
        Sinogram first = seen.get(0).sinogram();
        Findings findings = bound(first, settings.regularizer()).and(angles.doubts(first));
        if (frames.views() < FEWEST_VIEWS && frames.slices() > frames.views()) {
            findings = findings.withWarning(
                    "The scan is read as " + frames.views() + " views of " + frames.slices()
                            + " slices. If it is a stack of sinograms, swap its first two axes: the order is [view, slice, bin].");
        }
        CtValidation.suggest(settings, angles);
        settings.operator().impose(ScanKeys.ANGLES.name(), DenseArray.of(used().degrees()));
        return findings.and(GeometryEstimator.fit(settings, seen, shadow, angles, frames))
                .and(attenuation.findings());
    }

    /** Suggests the bound {@code x ≥ 0}, since attenuation is never negative, unless the data contradict it. */
    private static Findings bound(Sinogram sinogram, Section regularizer) {
        double low = Quantile.of(Arrays.stream(sinogram.values()), 0.05);
        double high = Quantile.of(Arrays.stream(sinogram.values()), 0.95);
        if (Double.isNaN(low)) {
            throw new InputException("No sample of the scan is finite, above its dark level, and under a flat that is."
                    + " Check the flats, the darks and the mask with dualflow inspect.");
        }
        if (!(low < 0 && high < -low / 4) || regularizer.has("lower")) {
            regularizer.suggest("lower", 0);
            return Findings.NONE;
        }
        String problem = "The line integrals are mostly negative, so x >= 0 cannot fit them. They should be"
                + " -log(counts / open beam).";
        if (!regularizer.has("type")) {
            throw new InputException(problem + " Negate or rescale them, or add --set regularizer.lower=-inf.");
        }
        return Findings.NONE.withWarning(problem + " So ct suggests no bound to this regularizer.");
    }
}
