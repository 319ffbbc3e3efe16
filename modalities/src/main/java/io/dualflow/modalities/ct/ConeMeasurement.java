package io.dualflow.modalities.ct;

import io.dualflow.core.Axis;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Excerpt;
import io.dualflow.core.Findings;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Tiling;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.ct.cone.ConeGeometry;
import io.dualflow.modalities.ct.cone.ConeMemory;
import io.dualflow.modalities.ct.cone.IndexRange;
import io.dualflow.modalities.ct.cone.Slabs;
import io.dualflow.modalities.ct.geometry.FileGeometry;
import io.dualflow.modalities.ct.geometry.GeometryEstimator;
import io.dualflow.modalities.ct.geometry.ObjectExtent;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.modalities.ct.scan.Rows;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.operators.ScanKeys;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A cone-beam scan: one volume, from all the rows that see it. A volume too large for the heap is cut into
 * {@link Slabs}.
 */
final class ConeMeasurement implements Measurement {

    static final Parameter<Boolean> CONE = Parameter.flag("cone", "The rows belong to one cone, and give one volume.")
            .optional("on if the file says so");
    static final Parameter<Integer> SLAB =
            Parameter.count("slab", "For a cone: solves in slabs of N slices.").optional("as thick as the heap allows");

    private static final Logger LOG = LoggerFactory.getLogger(ConeMeasurement.class);

    /**
     * The number of detector rows on which the regularizer and the stop are chosen, if the scan has over twice as many.
     */
    private static final int EXCERPT = 16;

    /** The number of detector rows that are sampled to measure the object's width. */
    private static final int SHADOWS = 32;

    /** The number of rows, nearest the source's plane, on which the rotation axis is found. */
    private static final int CENTERS = 3;

    /** The memory that a solve needs is logged if it exceeds this number of bytes. */
    private static final double NOTABLE = 256 << 20;

    /** Used only during set-up, where it records the thickness that was derived. */
    private final Arguments arguments;

    private final Frames frames;

    private final ScannerGeometry beam;
    private final double middleRow;
    private final IndexRange slices;
    private final IndexRange rows;
    private final ScanPreprocessor sinograms;

    private final ConeGeometry geometry;

    /** Empty until the problem is posed, and after that if the volume is solved whole. */
    private final Optional<Slabs> slabs;

    ConeMeasurement(Arguments arguments, Frames frames, Settings settings) {
        this.arguments = arguments;
        this.frames = frames;
        Section operator = settings.operator();
        beam = ScannerGeometry.of(operator);
        if (!Double.isFinite(beam.origin() + beam.detector())) {
            throw new InputException("A cone needs --source-origin and --source-detector, in the unit of --pitch.");
        }
        if (frames.slices() < 2) {
            throw new InputException(frames.input().name()
                    + " gives one row, but a cone needs a stack of [view, row, bin]. Leave --cone out for a fan.");
        }
        middleRow = operator.find(ScanKeys.MIDDLE_ROW)
                .or(() -> new FileGeometry(frames.input()).find(ScanKeys.MIDDLE_ROW))
                .map(beam::binned)
                .orElse(beam.binned((frames.unbinned().slices() - 1) / 2.0));
        IndexRange all = new IndexRange(0, frames.slices() - 1);
        IndexRange level = ScanPreprocessor.chosen(arguments, frames);
        int first = (int) Math.round(level.first() * beam.pixelsPerBin());
        slices = new IndexRange(first, Math.max(first, (int) Math.round((level.last() + 1) * beam.pixelsPerBin()) - 1));
        // The rows must not depend on what is derived later, or a run that is resumed would read others.
        rows = level.equals(all)
                ? all
                : geometry(operator, all, frames.bins() * beam.pixelsPerBin() / Math.sqrt(2))
                        .rowsThrough(slices);
        // This refuses what cannot fit before any of the scan is read.
        thickness(settings);
        sinograms = new ScanPreprocessor(arguments, frames, rows, settings);
        geometry = geometry(operator);
        slabs = Optional.empty();
    }

    private ConeMeasurement(ConeMeasurement unposed, ConeGeometry geometry, Optional<Slabs> slabs) {
        arguments = unposed.arguments;
        frames = unposed.frames;
        beam = unposed.beam;
        middleRow = unposed.middleRow;
        slices = unposed.slices;
        rows = unposed.rows;
        sinograms = unposed.sinograms;
        this.geometry = geometry;
        this.slabs = slabs;
    }

    /** Returns the image's rows and columns, as far as they are known yet. */
    private int[] image(Section operator) {
        int[] size = operator.find(ScanKeys.SIZE)
                .or(() -> operator.find(ScanKeys.SUPPORT).map(support -> Arrays.copyOf(support.shape(), 2)))
                .orElse(new int[] {(int) Math.max(1, Math.round(frames.bins() * beam.pixelsPerBin()))});
        return new int[] {size[0], size[size.length - 1]};
    }

    private ConeGeometry geometry(Section operator) {
        int[] image = image(operator);
        return geometry(
                operator,
                rows,
                Math.min(
                        Math.hypot(image[0], image[1]) / 2 + margin(operator),
                        operator.find(ScanKeys.RADIUS).orElse(Double.POSITIVE_INFINITY)));
    }

    private ConeGeometry geometry(Section operator, IndexRange atHand, double radius) {
        return new ConeGeometry(
                atHand,
                middleRow,
                (middleRow + 0.5) * beam.pixelsPerBin() - 0.5,
                beam.pixelsPerBin(),
                Math.min(0.9, radius * beam.pixel() / beam.origin()),
                Math.abs(Math.sin(roll(operator))) * frames.bins() / 2);
    }

    private int margin(Section operator) {
        return operator.find(ScanKeys.MARGIN).orElse(0);
    }

    private double roll(Section operator) {
        return Math.toRadians(operator.find(ScanKeys.ROLL).orElse(0.0));
    }

    private ConeMemory memory(Settings settings) {
        Section operator = settings.operator();
        int[] image = image(operator);
        int views = (frames.views() - 1) / arguments.get(ScanPreprocessor.EVERY) + 1;
        return new ConeMemory(
                geometry(operator),
                slices,
                (double) views * frames.bins(),
                (image[0] + 2.0 * margin(operator)) * (image[1] + 2.0 * margin(operator)),
                settings::bytesForOneRun);
    }

    /** Returns the number of slices in a slab, and refuses a volume that cannot fit in the heap. */
    private int thickness(Settings settings) {
        Section operator = settings.operator();
        Optional<Integer> given = arguments.find(SLAB);
        given.ifPresent(slab -> Heap.require(
                "A slab of " + slab + " slices, which --slab can make thinner,",
                memory(settings).bytes(slab)));
        boolean sized =
                Stream.of(ScanKeys.SIZE, ScanKeys.SUPPORT, ScanKeys.PIXEL).anyMatch(key -> operator.has(key.name()));
        return given.orElseGet(() -> memory(settings)
                .require(
                        Runtime.getRuntime().maxMemory(),
                        sized ? OptionalInt.empty() : OptionalInt.of(beam.bin()),
                        arguments.get(ScanPreprocessor.EVERY)));
    }

    @Override
    public List<String> items() {
        return List.of("volume");
    }

    @Override
    public List<Axis> axes() {
        List<Axis> axes = beam.axes(frames);
        return List.of(new Axis("z", axes.get(2).spacing(), axes.get(2).unit()), axes.get(1), axes.get(2));
    }

    /** Reads only the views that are used, to save memory. */
    @Override
    public Data read(int item) {
        int[] shape = {sinograms.used().degrees().length, rows.length(), frames.bins()};
        double[] values = new double[Heap.arrayLength("The scan", shape[0], shape[1], shape[2])];
        double[] weights = new double[values.length];
        Parallel.forRange(rows.length(), values.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                Data sinogram = sinograms.thinned(sinograms.read(rows.first() + row));
                Rows.put(sinogram.values(), row, shape, values);
                Rows.put(sinogram.weights(), row, shape, weights);
            }
        });
        return Data.of(new DenseArray(shape, values)).withWeights(weights);
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        Section operator = settings.operator();
        Data data = corrected.apply(0);
        IntFunction<Sinogram> row = index -> Sinogram.of(Rows.get(data, index - rows.first()));
        List<GeometryEstimator.Probe> probes = nearTheMiddle()
                .limit(CENTERS)
                .map(index -> new GeometryEstimator.Probe(
                        sinograms.every() == 1 ? row.apply(index) : Sinogram.of(sinograms.read(index)),
                        Math.tan(roll(operator)) * (middleRow - index)))
                .toList();
        ObjectExtent shadow = ObjectExtent.of(IntStream.range(0, SHADOWS)
                .map(i -> rows.first() + i * (rows.length() - 1) / (SHADOWS - 1))
                .distinct()
                .mapToObj(row)
                .toList());
        operator.suggest("type", "cone-beam");
        operator.suggest("open-ends", true);
        Findings findings = sinograms.pose(settings, probes, shadow);
        // The thickness is only suggested, so that a run that began whole stays whole when resumed in a smaller heap.
        int fitting = thickness(settings);
        if (fitting < slices.length()) {
            settings.data().suggest(SLAB.name(), fitting);
        }
        settings.data().find(SLAB).ifPresent(slab -> arguments.getOrDerive(SLAB, () -> slab));
        return findings;
    }

    @Override
    public Measurement posed(Settings settings) {
        Section operator = settings.operator();
        int thickness = settings.data().find(SLAB).orElse(slices.length());
        ConeGeometry settled = geometry(operator);
        ConeMeasurement posed = new ConeMeasurement(
                this,
                settled,
                Optional.of(Slabs.of(slices, image(operator), thickness, settled, beam))
                        .filter(cut -> cut.count() > 1));
        posed.announce(settings, thickness);
        return posed;
    }

    private void announce(Settings settings, int thickness) {
        Section operator = settings.operator();
        double bytes = memory(settings).bytes(thickness);
        if (bytes > NOTABLE || slabs.isPresent()) {
            LOG.info(
                    "A volume of {} x {} x {}{} needs about {} MB of the heap's {} MB.",
                    slices.length(),
                    image(operator)[0],
                    image(operator)[1],
                    slabs.map(cut -> ", in " + cut.count() + " slabs of " + thickness + " slices,")
                            .orElse(""),
                    (long) bytes >> 20,
                    Runtime.getRuntime().maxMemory() >> 20);
        }
    }

    /**
     * Returns the rows with good contrast, nearest the source's plane first. A row in that plane is a fan-beam
     * sinogram.
     */
    private Stream<Integer> nearTheMiddle() {
        return sinograms.probes().stream().sorted(Comparator.comparingDouble(row -> Math.abs(row - middleRow)));
    }

    @Override
    public Data reduce(Data corrected) {
        return sinograms.ready(corrected);
    }

    @Override
    public Map<String, Object> operatorValues(int item) {
        return geometry.operatorValues(rows, slices, beam);
    }

    @Override
    public Optional<Tiling> tiling() {
        return slabs.map(cut -> cut);
    }

    @Override
    public Optional<Excerpt> excerpt(Data reduced) {
        if (!reduced.hasHeldOut() || (rows.length() <= 2 * EXCERPT && slabs.isEmpty())) {
            return Optional.empty();
        }

        int first = Math.max(
                rows.first(),
                Math.min(nearTheMiddle().findFirst().orElseThrow() - EXCERPT / 2, rows.last() - EXCERPT + 1));
        IndexRange some = rows.covering(first, first + EXCERPT - 1);
        IndexRange level = new IndexRange(
                (int) Math.round(geometry.sliceAt(some.first())), (int) Math.round(geometry.sliceAt(some.last())));
        return Optional.of(new Excerpt(geometry.cut(reduced, some), geometry.operatorValues(some, level, beam)));
    }
}
