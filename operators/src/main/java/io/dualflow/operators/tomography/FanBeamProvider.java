package io.dualflow.operators.tomography;

import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Provides {@link FanBeam}. */
public final class FanBeamProvider implements OperatorProvider {
    private static final Parameter<Double> SOURCE_ORIGIN =
            Parameter.positive("source-origin", "From the source to the rotation axis, in the unit of the pitch.");
    private static final Parameter<Double> SOURCE_DETECTOR =
            Parameter.positive("source-detector", "From the source to the detector, in the unit of the pitch.");

    @Override
    public String name() {
        return "fan-beam";
    }

    @Override
    public String description() {
        return "Tomography with a point source and a flat detector.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Geometry.PARAMETERS.stream(), Stream.of(SOURCE_ORIGIN, SOURCE_DETECTOR))
                .toList();
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        double origin = arguments.get(SOURCE_ORIGIN);
        double detector = arguments.get(SOURCE_DETECTOR);
        if (detector < origin) {
            throw new InputException("source-detector is " + detector + ", less than source-origin, " + origin
                    + ". Both are measured from the source; are they swapped?");
        }
        Geometry geometry = Geometry.of(arguments, dataShape, detector / origin);
        double radius = Math.hypot(geometry.rows(), geometry.columns()) * geometry.pixel() / 2;
        if (origin <= radius) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "source-origin is %s, which is inside the image, whose corners are %.4g from the axis. Give the"
                            + " pitch in the same unit as the distances, or a smaller size.",
                    origin,
                    radius));
        }
        return new FanBeam(geometry, origin);
    }
}
