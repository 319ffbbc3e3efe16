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
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The slices of a tomographic scan. All share one center, the median of those found on a few of them. */
final class SliceMeasurement implements Measurement {
    private final Frames frames;
    private final ScannerGeometry beam;
    private final IndexRange slices;
    private final ScanPreprocessor sinograms;
    private final List<Axis> axes;

    /** Empty until the problem is posed. */
    private final Optional<Placement> placement;

    /**
     * The geometry that was posed, in the bins of a sinogram.
     *
     * @param center the position of the rotation axis
     * @param radius how far from the axis the image lets the object reach
     */
    private record Placement(double center, double radius) {
        boolean cutsOff(ObjectExtent extent) {
            return extent.isTruncated() && extent.radius(center) > radius;
        }
    }

    SliceMeasurement(Arguments arguments, Frames frames, Settings settings) {
        this.frames = frames;
        beam = ScannerGeometry.of(settings.operator());
        slices = ScanPreprocessor.chosen(arguments, frames);
        sinograms = new ScanPreprocessor(arguments, frames, slices, settings);
        axes = beam.axes(frames);
        placement = Optional.empty();
    }

    private SliceMeasurement(SliceMeasurement unposed, Placement placement) {
        frames = unposed.frames;
        beam = unposed.beam;
        slices = unposed.slices;
        sinograms = unposed.sinograms;
        axes = unposed.axes;
        this.placement = Optional.of(placement);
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
        settings.operator()
                .suggest("type", beam.isFan() || Double.isFinite(beam.origin()) ? "fan-beam" : "parallel-beam");
        CtValidation.suggestForSlices(settings, sinograms.all());
        return sinograms.pose(
                settings,
                probes,
                probes.stream()
                        .map(probe -> ObjectExtent.of(probe.sinogram()))
                        .reduce(ObjectExtent::with)
                        .orElseThrow());
    }

    @Override
    public Measurement posed(Settings settings) {
        Section operator = settings.operator();
        double center = beam.binned(operator.find(ScanKeys.CENTER).orElseThrow());
        double radius = operator.find(ScanKeys.RADIUS).orElse(Double.POSITIVE_INFINITY) / beam.pixelsPerBin();
        return new SliceMeasurement(this, new Placement(center, radius));
    }

    @Override
    public Data reduce(Data corrected) {
        Data used = sinograms.thinned(corrected);
        // Only a few slices decided the geometry, so each slice is checked against it.
        if (slices.length() > 1 && placement.orElseThrow().cutsOff(ObjectExtent.of(Sinogram.of(used)))) {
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
        BackProjection plain = new BackProjection(beam, placement.orElseThrow().center(), sinograms.used());
        return Map.of("Filtered back-projection", plain.of(Sinogram.of(reduce(read(item))), shape[0], shape[1]));
    }
}
