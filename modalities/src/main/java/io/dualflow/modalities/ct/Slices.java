package io.dualflow.modalities.ct;

import io.dualflow.core.Axis;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The slices of a tomographic scan. All share the center that is found on the slice with the most contrast. */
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
    private final int every;
    private final int[] slices;
    private final Angles angles;
    private final int reference;
    private final List<Axis> axes;
    private final Attenuation attenuation;

    Slices(Arguments arguments, Frames frames, Section operator) {
        this.frames = frames;
        every = arguments.get(EVERY);
        slices = slices(arguments.getOrDerive(SLICES, () -> "0.." + (frames.slices() - 1)));
        angles = Angles.of(arguments, frames, operator);
        axes = ScanGeometry.axes(frames, operator);
        reference = mostContrast();
        attenuation = Attenuation.of(arguments, frames, slices[reference]);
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

    private int mostContrast() {
        int count = Math.min(CANDIDATES, slices.length);
        int best = 0;
        double most = -1;
        for (int k = 0; k < count && count > 1; k++) {
            int item = (int) ((2L * k + 1) * slices.length / (2L * count));
            double contrast = contrast(slices[item]);
            if (contrast > most) {
                most = contrast;
                best = item;
            }
        }
        return best;
    }

    private double contrast(int slice) {
        try {
            // The beam's own profile would outweigh the object, so flats are divided out where there are any.
            double[] values = new Attenuation(frames, frames.flats().isEmpty(), 1, Findings.NONE)
                    .sinogram(slice)
                    .values();
            return Quantile.of(Arrays.stream(values), 0.98) - Quantile.of(Arrays.stream(values), 0.02);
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
        return reference;
    }

    @Override
    public List<Axis> axes() {
        return slices.length > 1 ? axes : axes.subList(1, 3);
    }

    @Override
    public Data read(int item) {
        return Data.of(attenuation.sinogram(slices[item]));
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        Data data = corrected.apply(reference);
        double[] kept = new double[data.values().length];
        Arrays.setAll(kept, i -> data.weight(i) > 0 ? data.values()[i] : Double.NaN);
        DenseArray sinogram = new DenseArray(data.shape(), kept);

        Findings findings = angles.doubts().and(bound(sinogram, settings.regularizer()));
        if (frames.views() < FEWEST_VIEWS && frames.slices() > frames.views()) {
            findings = findings.withWarning(
                    "The scan is read as " + frames.views() + " views of " + frames.slices()
                            + " slices. If it is a stack of sinograms, swap its first two axes: the order is [view, slice, bin].");
        }
        settings.operator().impose(Angles.ANGLES.name(), DenseArray.of(used(angles.degrees(), 1)));
        return findings.and(ScanGeometry.fit(settings, sinogram, angles.degrees()))
                .and(attenuation.findings());
    }

    /** Attenuation is never negative, whatever the regularizer. */
    private static Findings bound(DenseArray sinogram, Section regularizer) {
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
        double[] values = used(corrected.values(), frames.bins());
        DenseArray sinogram = new DenseArray(new int[] {values.length / frames.bins(), frames.bins()}, values);
        return BadSamples.leaveOut(corrected.withSamples(sinogram, used(corrected.weights(), frames.bins())), every);
    }

    /** Returns the rows of this length that belong to the views in use. */
    private double[] used(double[] values, int length) {
        double[] some = new double[((frames.views() - 1) / every + 1) * length];
        Arrays.setAll(some, i -> values[i / length * every * length + i % length]);
        return some;
    }
}
