package io.dualflow.operators.tomography;

import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.operators.ScanKeys;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the source of a fan or a cone is.
 *
 * @param origin its distance from the axis
 * @param geometry as seen at the axis
 */
record PointSource(double origin, Geometry geometry) {

    static final List<Parameter<?>> PARAMETERS = Stream.concat(
                    Geometry.PARAMETERS.stream(), Stream.of(ScanKeys.SOURCE_ORIGIN, ScanKeys.SOURCE_DETECTOR))
            .toList();

    static PointSource of(Arguments arguments, Optional<int[]> sinogramShape) {
        double origin = arguments.get(ScanKeys.SOURCE_ORIGIN);
        double detector = arguments.get(ScanKeys.SOURCE_DETECTOR);
        if (detector < origin) {
            throw new InputException("source-detector is " + detector + ", less than source-origin, " + origin
                    + ". Both are measured from the source; are they swapped?");
        }
        Geometry geometry = Geometry.ofPointSource(arguments, sinogramShape, detector / origin);
        double radius = Math.hypot(geometry.rows(), geometry.columns()) * geometry.pixel() / 2;
        if (origin <= radius) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "source-origin is %s, which is inside the image, whose corners are %.4g from the axis. Give the"
                            + " pitch in the same unit as the distances, or a smaller size.",
                    origin,
                    radius));
        }
        return new PointSource(origin, geometry);
    }
}
