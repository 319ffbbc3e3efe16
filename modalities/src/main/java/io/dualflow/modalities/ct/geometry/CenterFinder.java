package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Space;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import io.dualflow.operators.ScanKeys;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the bin onto which the rotation axis projects. A scan of more than a half turn has many pairs of opposite
 * views, and the {@link OppositeRayMatcher} is used. In a half turn only the first and last views are opposite, and the
 * views' centers of mass are more precise: they follow a sinusoid about the axis, provided that the rays are parallel
 * and the detector sees the whole object.
 */
final class CenterFinder {
    /**
     * The least arc for fitting the centers of mass, in degrees. On a shorter arc the fit cannot separate the constant
     * from the sinusoid.
     */
    private static final double LEAST_ARC = 150;

    /**
     * The centers of mass are rejected if they differ from the opposite rays' result by more than this number of its
     * standard errors. An uneven background biases the centers of mass.
     */
    private static final double SURE = 5;

    /**
     * Limits on the mismatch of opposite rays with the rotation reversed, over that with the rotation as given. Below
     * the first the scan is refused, and below the second it gets a warning.
     */
    private static final double SURELY = 0.5;

    private static final double LIKELY = 0.85;

    private CenterFinder() {}

    /** Returns the center in samples, or NaN if the views do not determine it. */
    static double find(Sinogram sinogram, Angles angles, ScannerGeometry beam) {
        Views views = Views.of(sinogram, angles.degrees());
        OppositeRayMatcher matcher = new OppositeRayMatcher(views, beam.detector() / beam.pitch());
        Optional<OppositeRayMatcher.Match> match = matcher.best();
        double mirrored = match.map(OppositeRayMatcher.Match::center).orElse(Double.NaN);
        if (!Double.isNaN(mirrored) && (matcher.hasManyPairs() || beam.isFan())) {
            return mirrored;
        }
        double weighed = ObjectExtent.of(sinogram).isTruncated() ? Double.NaN : byMass(views);
        return Double.isNaN(weighed)
                        || Math.abs(weighed - mirrored)
                                > SURE
                                        * match.map(OppositeRayMatcher.Match::error)
                                                .orElse(0.0)
                ? mirrored
                : weighed;
    }

    /** Checks that a fan turns the way that its angles say. */
    static Findings direction(Views views, ScannerGeometry beam) {
        if (!beam.isFan()) {
            return Findings.NONE;
        }
        OppositeRayMatcher reversed = new OppositeRayMatcher(views, -beam.detector() / beam.pitch());
        double ratio = mismatch(reversed) / mismatch(new OppositeRayMatcher(views, beam.detector() / beam.pitch()));
        if (!reversed.hasManyPairs() || !(ratio < LIKELY)) {
            return Findings.NONE;
        }
        String problem =
                "Opposite rays match better if the fan turns in the other direction. Negate the angles, as in --angles 0:-360.";
        if (ratio < SURELY) {
            throw new InputException(problem);
        }
        return Findings.NONE.withWarning(problem);
    }

    private static double mismatch(OppositeRayMatcher matcher) {
        return matcher.best().map(OppositeRayMatcher.Match::mismatch).orElse(1.0);
    }

    private static double byMass(Views views) {
        double[] angles = views.degrees();
        int bins = views.bins();
        if (angles.length < 4 || ScanKeys.arc(angles, false) < LEAST_ARC) {
            return Double.NaN;
        }
        double[] ones = new double[angles.length];
        Arrays.fill(ones, 1);
        double[] cosines = Arrays.stream(angles)
                .map(angle -> Math.cos(Math.toRadians(angle)))
                .toArray();
        double[] sines = without(
                Arrays.stream(angles)
                        .map(angle -> Math.sin(Math.toRadians(angle)))
                        .toArray(),
                cosines);
        double[] constant = without(without(ones, cosines), sines);
        double air = Quantile.of(
                Arrays.stream(views.rows()).flatMapToDouble(view -> DoubleStream.of(view[0], view[bins - 1])), 0.5);
        double[] centers = Arrays.stream(views.rows())
                .mapToDouble(view -> IntStream.range(0, bins)
                                .mapToDouble(bin -> bin * (view[bin] - air))
                                .sum()
                        / (Arrays.stream(view).sum() - bins * air))
                .toArray();
        Space space = Space.of(angles.length);
        double center = space.inner(constant, centers) / space.inner(constant, constant);
        return center > 0 && center < bins - 1 ? center : Double.NaN;
    }

    /** Returns the part of a vector that is orthogonal to another. */
    private static double[] without(double[] vector, double[] other) {
        Space space = Space.of(vector.length);
        double share = space.inner(vector, other) / space.inner(other, other);
        return IntStream.range(0, vector.length)
                .mapToDouble(i -> vector[i] - share * other[i])
                .toArray();
    }
}
