package io.dualflow.modalities.ct;

import io.dualflow.core.Axis;
import io.dualflow.core.Data;
import io.dualflow.core.Findings;
import io.dualflow.core.Measurement;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.modalities.ct.cone.IndexRange;
import io.dualflow.modalities.ct.geometry.GeometryEstimator;
import io.dualflow.modalities.ct.geometry.ObjectExtent;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.operators.ScanKeys;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The slices of a tomographic scan. All share one center, the median of those found on a few of them. */
final class SliceMeasurement implements Measurement {
    private final Frames frames;
    private final Section operator;
    private final IndexRange slices;
    private final ScanPreprocessor sinograms;
    private final List<Axis> axes;

    /** Known once the problem is posed. Only a few slices have a say in the geometry, so each is held against it. */
    private volatile Predicate<ObjectExtent> sticksOut = shadow -> false;

    SliceMeasurement(Arguments arguments, Frames frames, Settings settings) {
        this.frames = frames;
        operator = settings.operator();
        slices = ScanPreprocessor.chosen(arguments, frames);
        sinograms = new ScanPreprocessor(arguments, frames, slices, settings);
        axes = ScannerGeometry.of(operator).axes(frames);
    }

    @Override
    public List<String> items() {
        return IntStream.rangeClosed(slices.first(), slices.last())
                .mapToObj(slice -> "slice " + slice * frames.height())
                .toList();
    }

    @Override
    public int reference() {
        return sinograms.probes().get(0) - slices.first();
    }

    @Override
    public List<Axis> axes() {
        return slices.length() > 1 ? axes : axes.subList(1, 3);
    }

    @Override
    public Data read(int item) {
        return sinograms.read(slices.first() + item);
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        List<GeometryEstimator.Probe> probes = sinograms.probes().stream()
                .map(slice -> new GeometryEstimator.Probe(Sinogram.of(corrected.apply(slice - slices.first())), 0))
                .toList();
        ScannerGeometry beam = ScannerGeometry.of(operator);
        operator.suggest("type", beam.isFan() || Double.isFinite(beam.origin()) ? "fan-beam" : "parallel-beam");
        Findings findings = sinograms.pose(
                settings,
                probes,
                probes.stream()
                        .map(probe -> ObjectExtent.of(probe.sinogram()))
                        .reduce(ObjectExtent::with)
                        .orElseThrow());
        double center = center();
        double room = operator.find(ScanKeys.RADIUS).orElse(Double.POSITIVE_INFINITY) / beam.pixelsPerBin();
        sticksOut = shadow -> shadow.isTruncated() && shadow.radius(center) > room;
        return findings;
    }

    private double center() {
        return ScannerGeometry.of(operator)
                .binned(operator.find(ScanKeys.CENTER).orElseThrow());
    }

    @Override
    public Data reduce(Data corrected) {
        Data used = sinograms.thinned(corrected);
        if (slices.length() > 1 && sticksOut.test(ObjectExtent.of(Sinogram.of(used)))) {
            used = used.withWarning(
                    "Its shadow reaches the end of the detector, unlike those that the image was sized by, so its values can be far off. Solve it apart, with --slices.");
        }
        return sinograms.ready(used);
    }

    @Override
    public Map<String, double[]> compare(int item, Space space) {
        int[] shape = space.shape();
        if (shape.length != 2) {
            return Map.of();
        }
        BackProjection plain = new BackProjection(ScannerGeometry.of(operator), center(), sinograms.used());
        return Map.of("Filtered back-projection", plain.of(Sinogram.of(reduce(read(item))), shape[0], shape[1]));
    }
}
