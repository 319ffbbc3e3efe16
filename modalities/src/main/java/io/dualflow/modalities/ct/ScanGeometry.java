package io.dualflow.modalities.ct;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Fills in what a sinogram says of the projector: the center, and the room that the object needs. */
final class ScanGeometry {
    static final Parameter<Double> CENTER =
            Parameter.real("center", "The bin of the rotation axis.").optional("found");
    static final Parameter<int[]> SIZE =
            Parameter.shape("size", "The side of the image.").optional("as wide as the detector");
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

    /** In bins. The finder is good to about half a bin, and an error of this size plainly smears an image. */
    private static final double DISAGREEMENT = 2;

    /** With a center in doubt, a residual of this many noise levels is put down to it. */
    private static final double DOUBTFUL_MISFIT = 2;

    private ScanGeometry() {}

    /** Suggests the projector, and reports the center. */
    static Findings fit(Settings settings, DenseArray sinogram, double[] angles) {
        Section operator = settings.operator();
        operator.suggest(
                "type",
                operator.has(SOURCE_ORIGIN.name()) || operator.has(SOURCE_DETECTOR.name())
                        ? "fan-beam"
                        : "parallel-beam");
        List<String> warnings = new ArrayList<>();
        int bins = sinogram.shape()[1];
        double pitch = operator.find(PITCH).orElse(1.0);
        Optional<Double> detector = operator.find(SOURCE_DETECTOR);

        Shadow shadow = Shadow.of(sinogram);
        OptionalDouble found = new CenterFinder(sinogram, angles, detector.orElse(Double.POSITIVE_INFINITY) / pitch)
                .find(shadow.isTruncated());
        Optional<Double> given = operator.find(CENTER);
        double center = given.orElse(Math.rint(100 * found.orElse((bins - 1) / 2.0)) / 100);
        operator.suggest(CENTER.name(), center);
        if (given.isEmpty() && found.isEmpty()) {
            warnings.add("The center cannot be found from these views, so the middle of the detector, " + center
                    + ", is used. If the axis is elsewhere, give --center.");
        } else if (found.isPresent() && Math.abs(found.getAsDouble() - center) > DISAGREEMENT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The center was given as %s, but the data put it near %.2f. Leave --center out to use that.",
                    center,
                    found.getAsDouble()));
            settings.stop().suggest("max-misfit", DOUBTFUL_MISFIT);
        }

        double pitchAtAxis = pitch * shrinkage(operator);
        double pixelsPerBin = pitchAtAxis / operator.find(PIXEL).orElse(pitchAtAxis);
        double side = operator.find(SIZE)
                .map(size -> (double) Arrays.stream(size).max().orElseThrow())
                .orElse(bins * pixelsPerBin);
        operator.suggest("margin", (int) Math.max(0, Math.ceil(shadow.radius(center) * pixelsPerBin - side / 2)));
        if (shadow.isTruncated()) {
            warnings.add("The object reaches past the edge of the detector. Its outer part is solved for on a margin,"
                    + " but the values inside can be off by a smooth offset.");
        }
        return new Findings(warnings, Map.of("center", center));
    }

    /** Returns what a length on the detector is at the axis. */
    private static double shrinkage(Section operator) {
        return operator.find(SOURCE_ORIGIN)
                .flatMap(origin -> operator.find(SOURCE_DETECTOR).map(whole -> origin / whole))
                .orElse(1.0);
    }

    /** Returns the axes of a volume, in the unit of the file's detector, or else in that of the user's lengths. */
    static List<Axis> axes(Frames frames, Section operator) {
        List<Axis> stored = frames.input().axes();
        boolean given = operator.find(PITCH).or(() -> operator.find(PIXEL)).isPresent();
        double pitch = operator.find(PITCH).orElse(1.0);
        Axis bin = Optional.of(stored)
                .filter(axes -> !axes.isEmpty() && !frames.transpose())
                .map(axes -> axes.get(axes.size() - 1))
                .filter(axis -> !Double.isNaN(axis.spacing()))
                .orElse(new Axis("", given ? pitch : Double.NaN, ""));
        Axis slice = stored.size() == 3 ? stored.get(1) : Axis.named("");
        double pixel =
                bin.spacing() * operator.find(PIXEL).map(side -> side / pitch).orElse(shrinkage(operator));
        return List.of(
                new Axis("z", slice.spacing() * shrinkage(operator), slice.unit()),
                new Axis("y", pixel, bin.unit()),
                new Axis("x", pixel, bin.unit()));
    }
}
