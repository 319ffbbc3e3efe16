package io.dualflow.modalities.deblur;

import io.dualflow.core.Axis;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Excerpt;
import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import io.dualflow.core.Tiling;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.deblur.corrections.HotPixelsProvider;
import io.dualflow.modalities.deblur.corrections.NoiseLine;
import io.dualflow.modalities.deblur.corrections.PhotonsProvider;
import io.dualflow.modalities.deblur.psf.Psf;
import io.dualflow.modalities.tiling.Tiles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * States the problem of blurred data. For stacks and photon-limited images, {@link DeblurValidation} chooses the
 * regularizer on held-out pixels. A photograph keeps the convolution's own defaults.
 */
final class Deblurring implements Measurement {
    static final Parameter<Double> OFFSET = Parameter.real(
                    "offset", "What the camera records in the dark. It is subtracted.")
            .optional("estimated from photon noise where that is clear, else 0");
    static final Parameter<int[]> TILE = Parameter.shape(
                    "tile", "Solves in overlapping tiles whose longest sides are given in pixels: N, or [Z,Y,X].")
            .optional("only if the heap is too small");

    private final Planes planes;
    private final List<Psf> psfs;
    private final IntUnaryOperator channel;
    private final int[] taps;
    private final double offset;
    private final boolean validated;
    private final Optional<Tiles> tiles;
    private final Findings ofOffset;

    Deblurring(Planes planes, List<Psf> psfs, Arguments arguments, Settings settings) {
        this.planes = planes;
        this.psfs = psfs;
        channel = planes.channel(psfs.size());
        int[] shape = planes.shape();
        taps = psfs.isEmpty() ? shape : psfs.get(0).taps(shape.length);
        Optional<NoiseLine> line = !psfs.isEmpty()
                        && settings.usesHeldOut()
                        && settings.corrections().contains(PhotonsProvider.NAME)
                ? DeblurValidation.faintLight(planes.read(planes.reference()))
                : Optional.empty();
        validated = line.isPresent();
        double estimate = line.map(NoiseLine::leastOffset).orElse(0.0);
        ofOffset = arguments.find(OFFSET).isEmpty() && estimate > 0
                ? Findings.NONE.withDetail(
                        "offset",
                        String.format(
                                Locale.ROOT,
                                "The noise shows an offset of at least %.4g, which was subtracted. If you know the camera's, give --offset.",
                                estimate))
                : Findings.NONE;
        offset = estimate > 0
                ? arguments.getOrDerive(OFFSET, () -> estimate)
                : arguments.find(OFFSET).orElse(0.0);
        // Tiles are only suggested, so that a run that began whole stays whole when resumed in a smaller heap.
        int[] fitting =
                Tiles.fitting(shape, taps, settings, Runtime.getRuntime().maxMemory());
        if (!Arrays.equals(fitting, shape)) {
            settings.data().suggest(TILE.name(), Arrays.stream(fitting).boxed().toList());
        }
        tiles = settings.data()
                .find(TILE)
                .map(sides -> Tiles.of(shape, arguments.getOrDerive(TILE, () -> sides), taps))
                .filter(all -> all.count() > 1);
        if (settings.corrections().contains(HotPixelsProvider.NAME)) {
            psfs.stream()
                    .mapToDouble(Psf::spread)
                    .min()
                    .ifPresent(spread -> settings.section("corrections." + HotPixelsProvider.NAME)
                            .suggest(HotPixelsProvider.SPREAD.name(), spread));
        }
    }

    @Override
    public List<String> items() {
        return planes.items();
    }

    @Override
    public int reference() {
        return planes.reference();
    }

    @Override
    public int channels() {
        return planes.channels();
    }

    @Override
    public int[] batch() {
        return planes.batch();
    }

    @Override
    public List<Axis> axes() {
        return planes.axes();
    }

    @Override
    public Data read(int item) {
        return planes.read(item);
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        settings.operator().suggest(Choice.of("convolution").with("normalize", true));
        Data data = corrected.apply(reference());
        double[] kept = IntStream.range(0, data.values().length)
                .filter(i -> data.weight(i) > 0)
                .mapToDouble(i -> data.values()[i] - offset)
                .toArray();
        if (offset != 0 && Arrays.stream(kept).sum() <= 0) {
            throw new InputException(
                    "offset is " + offset
                            + ", which is above the mean of the data, so no light is left. Give what the camera records in the dark.");
        }
        if (validated) {
            DeblurValidation.suggest(
                    settings, psfs.get(channel.applyAsInt(reference())).widths(taps.length), kept);
        } else if (Arrays.stream(data.values()).noneMatch(value -> value < 0)) {
            settings.regularizer().suggest("lower", 0);
        }
        Findings findings = planes.findings().and(ofOffset);
        for (int i = 0; i < psfs.size(); i++) {
            findings = findings.and(
                    psfs.size() == 1
                            ? psfs.get(i).findings()
                            : ofChannel(psfs.get(i).findings(), i + 1));
        }
        return findings;
    }

    private static Findings ofChannel(Findings findings, int number) {
        Map<String, Object> details = new LinkedHashMap<>();
        findings.details().forEach((name, value) -> details.put(name + "OfChannel" + number, value));
        return new Findings(
                findings.warnings().stream()
                        .map(warning -> "Channel " + number + ": " + warning)
                        .toList(),
                details);
    }

    @Override
    public Data reduce(Data corrected) {
        Data light = offset == 0
                ? corrected
                : corrected.withSamples(
                        new DenseArray(
                                corrected.shape(),
                                Arrays.stream(corrected.values())
                                        .map(value -> value - offset)
                                        .toArray()),
                        corrected.weights());
        return validated ? DeblurValidation.holdOut(light) : light;
    }

    @Override
    public Map<String, Object> operatorValues(int item) {
        return psfs.isEmpty()
                ? Map.of()
                : Map.of("psf", psfs.get(channel.applyAsInt(item)).array());
    }

    @Override
    public Optional<Tiling> tiling() {
        return tiles.map(Tiling.class::cast);
    }

    @Override
    public Optional<Excerpt> excerpt(Data reduced) {
        return validated ? DeblurValidation.excerpt(reduced, taps, tiles) : Optional.empty();
    }
}
