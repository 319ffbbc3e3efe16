package io.dualflow.modalities.ct;

import io.dualflow.core.Axis;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The slices of a tomographic scan. All share one center, the median of those found on a few of them. */
final class Slices implements Measurement {
    private static final Pattern SPAN = Pattern.compile("\\s*(\\d{1,9})\\s*(?:\\.\\.\\s*(\\d{1,9})\\s*)?");

    static final Parameter<String> SLICES = Parameter.<String>of(
                    "slices",
                    "The slices to reconstruct, counted from 0: I or I..J.",
                    "I or \"I..J\"",
                    value -> Optional.of(value.toString())
                            .filter(text -> SPAN.matcher(text).matches()))
            .optional("all");
    static final Parameter<Integer> EVERY =
            Parameter.count("every", "Uses one view in so many.").withDefault(1);

    /** The ends of a scan often miss the object, so this many slices from all over are compared. */
    private static final int CANDIDATES = 5;

    /** Hardly any scan has fewer. */
    private static final int FEWEST_VIEWS = 8;

    private final Frames frames;
    private final Section operator;
    private final Hardening hardening;
    private final int every;
    private final int[] slices;
    private final Angles angles;
    private final List<Integer> probes;

    private final List<Axis> axes;
    private final Attenuation attenuation;

    /** Known once the problem is posed. Only a few slices have a say in the geometry, so each is held against it. */
    private volatile Predicate<Shadow> sticksOut = shadow -> false;

    Slices(Arguments arguments, Frames frames, Settings settings) {
        operator = settings.operator();
        hardening = Hardening.of(arguments);
        this.frames = frames;
        every = arguments.get(EVERY);
        slices = slices(arguments.getOrDerive(SLICES, () -> "0.." + (frames.slices() - 1)));
        angles = Angles.of(arguments, frames, operator);
        axes = Beam.of(operator).axes(frames);
        probes = probes();

        attenuation = Attenuation.of(arguments, frames, slices[probes.get(0)], settings);
    }

    private int[] slices(String text) {
        Matcher span = SPAN.matcher(text);
        span.matches();
        int first = Integer.parseInt(span.group(1));
        int last = span.group(2) == null ? first : Integer.parseInt(span.group(2));
        if (first > last || last >= frames.slices()) {
            throw new InputException("slices is " + text + ", but those of "
                    + frames.input().name() + " are 0.." + (frames.slices() - 1) + ".");
        }
        return IntStream.rangeClosed(first, last).toArray();
    }

    /** Returns the item with the most contrast, and then the others that show enough of the object to find the center on. */
    private List<Integer> probes() {
        int count = Math.min(CANDIDATES, slices.length);
        int[] items = IntStream.range(0, count)
                .map(k -> (int) ((2L * k + 1) * slices.length / (2L * count)))
                .toArray();
        double[] contrast = Arrays.stream(items)
                .mapToDouble(item -> count == 1 ? 1 : contrast(slices[item]))
                .toArray();
        double most = Quantile.of(Arrays.stream(contrast), 1);
        List<Integer> clear = IntStream.range(0, count)
                .filter(k -> contrast[k] >= most / 2)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -contrast[k]))
                .map(k -> items[k])
                .toList();
        return clear.isEmpty() ? List.of(0) : clear;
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
            // The slice fails by itself when its turn comes, and must not take the others with it.
            return Double.NaN;
        }
    }

    @Override
    public List<String> items() {
        return Arrays.stream(slices).mapToObj(slice -> "slice " + slice).toList();
    }

    @Override
    public int reference() {
        return probes.get(0);
    }

    @Override
    public List<Axis> axes() {
        return slices.length > 1 ? axes : axes.subList(1, 3);
    }

    @Override
    public Data read(int item) {
        return hardening.undo(attenuation.data(slices[item]));
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        List<Sinogram> sinograms =
                probes.stream().map(item -> Sinogram.of(corrected.apply(item))).toList();
        Findings findings = bound(sinograms.get(0), settings.regularizer()).and(angles.doubts(sinograms.get(0)));
        if (frames.views() < FEWEST_VIEWS && frames.slices() > frames.views()) {
            findings = findings.withWarning(
                    "The scan is read as " + frames.views() + " views of " + frames.slices()
                            + " slices. If it is a stack of sinograms, swap its first two axes: the order is [view, slice, bin].");
        }
        Validation.suggest(settings, angles);
        operator.impose(Angles.ANGLES.name(), DenseArray.of(angles.every(every).degrees()));
        findings = findings.and(ScanGeometry.fit(settings, sinograms, angles)).and(attenuation.findings());
        double center = operator.find(Beam.CENTER).orElseThrow();
        double room = operator.find(ScanGeometry.RADIUS).orElse(Double.POSITIVE_INFINITY)
                / Beam.of(operator).pixelsPerBin();
        sticksOut = shadow -> shadow.isTruncated() && shadow.radius(center) > room;
        return findings;
    }

    /** Attenuation is never negative, whatever the regularizer. */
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

    @Override
    public Data reduce(Data corrected) {
        int bins = frames.bins();
        double[] degrees = angles.every(every).degrees();
        Data used = corrected.keeping(i -> i / bins % every == 0, degrees.length, bins);
        if (slices.length > 1 && sticksOut.test(Shadow.of(Sinogram.of(used)))) {
            used = used.withWarning(
                    "Its shadow reaches the end of the detector, unlike those that the image was sized by, so its values can be far off. Solve it apart, with --slices.");
        }
        return BadSamples.leaveOut(Validation.holdOut(used, degrees), every);
    }

    @Override
    public Map<String, double[]> compare(int item, Space space) {
        int[] shape = space.shape();
        if (shape.length != 2) {
            return Map.of();
        }
        BackProjection plain =
                new BackProjection(Beam.of(operator), operator.find(Beam.CENTER).orElseThrow(), angles.every(every));
        return Map.of("Filtered back-projection", plain.of(Sinogram.of(reduce(read(item))), shape[0], shape[1]));
    }
}
