package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Axis;
import io.dualflow.core.Section;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.operators.ScanKeys;
import java.util.List;
import java.util.Optional;

/**
 * The scanner's lengths, all in one unit.
 *
 * @param pitch the distance between samples, each of which is the mean of {@code bin × bin} detector pixels
 * @param pixel the side of a pixel of the image
 * @param origin the distance from the source to the axis; infinite for parallel rays
 * @param detector the distance from the source to the detector; infinite for parallel rays
 * @param given whether the user gave the pitch or the pixel, and thus a unit of length
 */
public record ScannerGeometry(double pitch, double pixel, double origin, double detector, boolean given, int bin) {

    public static ScannerGeometry of(Section operator) {
        int bin = operator.find(ScanKeys.BIN).orElse(1);
        double pitch = bin * operator.find(ScanKeys.PITCH).orElse(1.0);
        double origin = operator.find(ScanKeys.SOURCE_ORIGIN).orElse(Double.POSITIVE_INFINITY);
        double detector = operator.find(ScanKeys.SOURCE_DETECTOR).orElse(Double.POSITIVE_INFINITY);
        double pixel = operator.find(ScanKeys.PIXEL).orElse(pitch * shrinkage(origin, detector));
        // A stored problem holds the pitch and the pixel even if they are defaults, so their values must tell.
        return new ScannerGeometry(
                pitch, pixel, origin, detector, pitch != bin || pixel != bin * shrinkage(origin, detector), bin);
    }

    private static double shrinkage(double origin, double detector) {
        return Double.isFinite(origin + detector) ? origin / detector : 1;
    }

    /** Converts a position on the detector from unbinned pixels to samples. */
    public double binned(double place) {
        return ScanKeys.binned(place, bin);
    }

    public double unbinned(double place) {
        return ScanKeys.unbinned(place, bin);
    }

    public boolean isFan() {
        return Double.isFinite(detector);
    }

    public double pitchAtAxis() {
        return pitch * shrinkage(origin, detector);
    }

    public double pixelsPerBin() {
        return pitchAtAxis() / pixel;
    }

    /** Returns the axes of a volume, in the unit of the file's detector, or else in that of the user's lengths. */
    public List<Axis> axes(Frames frames) {
        List<Axis> stored = frames.input().axes();
        Axis across = Optional.of(stored)
                .filter(axes -> !axes.isEmpty() && !frames.transpose())
                .map(axes -> axes.get(axes.size() - 1))
                .filter(axis -> !Double.isNaN(axis.spacing()))
                .orElse(new Axis("", given ? pitch / bin : Double.NaN, ""));
        Axis slice = stored.size() == 3 ? stored.get(1) : Axis.named("");
        double side = across.spacing() * bin * (pixel / pitch);
        return List.of(
                new Axis("z", slice.spacing() * frames.height() * shrinkage(origin, detector), slice.unit()),
                new Axis("y", side, across.unit()),
                new Axis("x", side, across.unit()));
    }
}
