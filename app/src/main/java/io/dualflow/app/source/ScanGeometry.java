package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.Section;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Fills in what a sinogram says of the projector: the center, and the room that the object needs. */
final class ScanGeometry {
    /** In bins. The finder is good to about half a bin, and an error of this size plainly smears an image. */
    private static final double DISAGREEMENT = 2;

    /** With a center in doubt, a residual of this many noise levels is put down to it. */
    private static final double DOUBTFUL_MISFIT = 2;

    private ScanGeometry() {}

    /** Suggests values to the problem, adds any warnings, and returns the center. */
    static double fit(Problem problem, DenseArray sinogram, double[] angles, List<String> warnings) {
        Section operator = problem.section("operator");
        int bins = sinogram.shape()[1];
        double pitch = number(operator, "pitch").orElse(1.0);
        Optional<Double> detector = number(operator, "source-detector");
        requireAttenuation(sinogram, problem.section("regularizer"));
        Shadow shadow = Shadow.of(sinogram);
        OptionalDouble found = new CenterFinder(sinogram, angles, detector.orElse(Double.POSITIVE_INFINITY) / pitch)
                .find(shadow.isTruncated());
        Optional<Double> given = operator.peek(Parameter.real("center", ""));
        double center = given.orElse(Math.rint(100 * found.orElse((bins - 1) / 2.0)) / 100);
        operator.suggest("center", center);
        if (given.isEmpty() && found.isEmpty()) {
            warnings.add("The center cannot be found from these views, so the middle of the detector, " + center
                    + ", is used. If the axis is elsewhere, give --center.");
        } else if (found.isPresent() && Math.abs(found.getAsDouble() - center) > DISAGREEMENT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The center was given as %s, but the data put it near %.2f. Leave --center out to use that.",
                    center,
                    found.getAsDouble()));
            problem.section("stop").suggest("max-misfit", DOUBTFUL_MISFIT);
        }

        double pitchAtAxis = pitch
                * number(operator, "source-origin")
                        .flatMap(origin -> detector.map(whole -> origin / whole))
                        .orElse(1.0);
        double pixelsPerBin = pitchAtAxis / number(operator, "pixel").orElse(pitchAtAxis);
        double side = operator.peek(Parameter.shape("size", ""))
                .map(size -> (double) Arrays.stream(size).max().orElseThrow())
                .orElse(bins * pixelsPerBin);
        operator.suggest("margin", (int) Math.max(0, Math.ceil(shadow.radius(center) * pixelsPerBin - side / 2)));
        if (shadow.isTruncated()) {
            warnings.add("The object reaches past the edge of the detector. Its outer part is solved for on a margin,"
                    + " but the values inside can be off by a smooth offset.");
        }
        return center;
    }

    private static void requireAttenuation(DenseArray sinogram, Section regularizer) {
        double low = Shapes.quantile(Arrays.stream(sinogram.values()), 0.05);
        double high = Shapes.quantile(Arrays.stream(sinogram.values()), 0.95);
        if (Double.isNaN(low)) {
            throw new InputException("No sample of the scan is finite, above its dark level, and under a flat that is."
                    + " Check the flats, the darks and the mask with dualflow inspect.");
        }
        if (low < 0 && high < -low / 4 && !regularizer.has("lower") && !regularizer.has("type")) {
            throw new InputException("The line integrals are mostly negative, so x >= 0 cannot fit them. They should be"
                    + " -log(counts / open beam). Negate or rescale them, or add --set regularizer.lower=-inf.");
        }
    }

    private static Optional<Double> number(Section operator, String key) {
        return operator.peek(Parameter.positive(key, ""));
    }
}
