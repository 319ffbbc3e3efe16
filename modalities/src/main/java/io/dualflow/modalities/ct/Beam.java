package io.dualflow.modalities.ct;

import io.dualflow.core.Axis;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/**
 * The lengths that the user gave, in one unit.
 *
 * @param origin from the source to the axis; infinite for parallel rays, as is the next
 * @param detector from the source to the detector
 * @param given whether the pitch or the pixel is the user's, so that the unit is too
 */
record Beam(double pitch, double pixel, double origin, double detector, boolean given) {
    static final Parameter<Double> CENTER =
            Parameter.real("center", "The bin of the rotation axis.").optional("found");
    static final Parameter<Double> PITCH =
            Parameter.positive("pitch", "The distance between bins.").optional("1");
    static final Parameter<Double> PIXEL =
            Parameter.positive("pixel", "The side of a pixel.").optional("the pitch at the axis");
    static final Parameter<Double> SOURCE_ORIGIN = Parameter.positive(
                    "source-origin", "For a fan: from the source to the axis.")
            .optional("parallel rays");
    static final Parameter<Double> SOURCE_DETECTOR = Parameter.positive(
                    "source-detector", "For a fan: from the source to the detector.")
            .optional("parallel rays");

    static Beam of(Section operator) {
        double pitch = operator.find(PITCH).orElse(1.0);
        double origin = operator.find(SOURCE_ORIGIN).orElse(Double.POSITIVE_INFINITY);
        double detector = operator.find(SOURCE_DETECTOR).orElse(Double.POSITIVE_INFINITY);
        double pixel = operator.find(PIXEL).orElse(pitch * shrinkage(origin, detector));
        // A stored problem gives both, even where they are only the defaults.
        return new Beam(pitch, pixel, origin, detector, pitch != 1 || pixel != shrinkage(origin, detector));
    }

    private static double shrinkage(double origin, double detector) {
        return Double.isFinite(origin + detector) ? origin / detector : 1;
    }

    boolean isFan() {
        return Double.isFinite(detector);
    }

    double pitchAtAxis() {
        return pitch * shrinkage(origin, detector);
    }

    double pixelsPerBin() {
        return pitchAtAxis() / pixel;
    }

    /** Returns the axes of a volume, in the unit of the file's detector, or else in that of the user's lengths. */
    List<Axis> axes(Frames frames) {
        List<Axis> stored = frames.input().axes();
        Axis bin = Optional.of(stored)
                .filter(axes -> !axes.isEmpty() && !frames.transpose())
                .map(axes -> axes.get(axes.size() - 1))
                .filter(axis -> !Double.isNaN(axis.spacing()))
                .orElse(new Axis("", given ? pitch : Double.NaN, ""));
        Axis slice = stored.size() == 3 ? stored.get(1) : Axis.named("");
        double side = bin.spacing() * (pixel / pitch);
        return List.of(
                new Axis("z", slice.spacing() * shrinkage(origin, detector), slice.unit()),
                new Axis("y", side, bin.unit()),
                new Axis("x", side, bin.unit()));
    }
}
