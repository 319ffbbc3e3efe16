package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Axis;
import io.dualflow.core.Findings;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import io.dualflow.operators.ScanKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Estimates the projector's geometry from a sinogram: the center of rotation, and the image size that the object needs.
 */
public final class GeometryEstimator {

    /**
     * Two centers disagree if they differ by more than this number of bins. The finder is good to about half a bin, and
     * an error of 2 bins visibly smears an image.
     */
    private static final double DISAGREEMENT = 2;

    /** If the given center is in doubt, a residual above this multiple of the noise level is blamed on it. */
    private static final double DOUBTFUL_MISFIT = 2;

    /** A detector counts as deliberately offset if its short side is under this fraction of its long side. */
    private static final double OFFSET = 0.8;

    private GeometryEstimator() {}

    /**
     * A detector row on which the center is estimated.
     *
     * @param lean the number of bins by which the roll moves the axis on this row
     */
    public record Probe(Sinogram sinogram, double lean) {}

    /**
     * Suggests the center and the image's size, margin and radius, and reports the center. The direction of rotation is
     * checked on the first probe.
     */
    public static Findings fit(
            Settings settings, List<Probe> probes, ObjectExtent shadow, Angles angles, Frames frames) {
        Section operator = settings.operator();
        ScannerGeometry beam = ScannerGeometry.of(operator);
        Findings findings = CenterFinder.direction(Views.of(probes.get(0).sinogram(), angles.degrees()), beam);
        double found = beam.unbinned(Quantile.of(
                probes.stream().mapToDouble(probe -> CenterFinder.find(probe.sinogram(), angles, beam) - probe.lean()),
                0.5));
        Optional<Double> given = operator.find(ScanKeys.CENTER);
        Optional<Double> recorded = new FileGeometry(frames.input()).find(ScanKeys.CENTER);
        double center = given.orElse(
                Double.isNaN(found)
                        ? recorded.orElse((frames.unbinned().bins() - 1) / 2.0)
                        : Math.rint(100 * found) / 100);
        operator.suggest(ScanKeys.CENTER.name(), center);
        if (given.isEmpty() && Double.isNaN(found)) {
            findings = findings.withWarning("The center cannot be found from these views, so "
                    + (recorded.isPresent() ? "the file's" : "the middle of the detector") + ", " + center
                    + ", is used. If the axis is elsewhere, give --center.");
        } else if (Math.abs(found - center) > DISAGREEMENT * beam.bin()) {
            findings = findings.withWarning(String.format(
                    Locale.ROOT,
                    "The center was given as %s, but the data put it near %.2f. Leave --center out to use that.",
                    center,
                    found));
            settings.stop().suggest("max-misfit", DOUBTFUL_MISFIT);
        } else if (given.isEmpty() && Math.abs(found - recorded.orElse(found)) > DISAGREEMENT * beam.bin()) {
            findings = findings.withWarning(String.format(
                    Locale.ROOT,
                    "The file puts the center at %.2f, but the data put it at %s, which is used. For the file's, give --center.",
                    recorded.orElseThrow(),
                    center));
        }
        List<Axis> axes = frames.input().axes();
        double spacing = axes.isEmpty() ? Double.NaN : axes.get(axes.size() - 1).spacing();
        if (beam.isFan() && operator.find(ScanKeys.PITCH).isEmpty() && spacing > 0 && spacing != 1) {
            findings = findings.withWarning(
                    "With no pitch, the distances are taken to be in detector pixels. The file's pixels are " + spacing
                            + " " + axes.get(axes.size() - 1).unit()
                            + " wide: give that as --pitch, in the unit of the distances.");
        }
        findings = findings.withDetail("center", center);
        return operator.has(ScanKeys.SUPPORT.name())
                ? findings
                : findings.and(makeRoom(settings, shadow, angles, beam.binned(center)));
    }

    private static Findings makeRoom(Settings settings, ObjectExtent seen, Angles angles, double center) {
        Section operator = settings.operator();
        double pixelsPerBin = ScannerGeometry.of(operator).pixelsPerBin();
        int bins = seen.bins();
        double near = Math.min(center, bins - 1 - center) + 0.5;
        double far = bins - near;
        // Over a full turn, the long side of a detector sees what leaves its short side.
        boolean offset = angles.isFullTurn() && near < OFFSET * far && seen.isTruncated();
        ObjectExtent shadow = offset ? seen.onLongSide(center) : seen;
        if (offset) {
            operator.suggest(ScanKeys.SIZE.name(), (int) Math.max(1, Math.round(2 * far * pixelsPerBin)));
        }
        double side = operator.find(ScanKeys.SIZE)
                .map(size -> (double) Arrays.stream(size).max().orElseThrow())
                .orElse(bins * pixelsPerBin);
        operator.suggest(ScanKeys.MARGIN.name(), (int)
                Math.max(0, Math.ceil(shadow.radius(center) * pixelsPerBin - side / 2)));
        if ((!shadow.isTruncated() || shadow.ends(center)) && !angles.missesAWedge() && settings.usesHeldOut()) {
            operator.suggest(ScanKeys.RADIUS.name(), Math.ceil(Math.max(far, shadow.radius(center)) * pixelsPerBin));
        }
        if (operator.find(ScanKeys.RADIUS)
                .filter(radius -> shadow.isTruncated() && radius < Math.floor(shadow.radius(center) * pixelsPerBin))
                .isPresent()) {
            return Findings.NONE.withWarning(
                    "The shadow reaches the end of the detector, and past the radius that was given or stored, so the values can be far off. Solve afresh, without operator.radius.");
        }
        if (shadow.isTruncated()) {
            return Findings.NONE.withWarning(
                    "The shadow reaches the end of the detector. The object's outer part is solved for on a margin, but the values inside can be off by a smooth offset. If the object does fit, the flats are brighter than the beam was.");
        }
        return Findings.NONE;
    }
}
