package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.modalities.ct.scan.Sinogram;
import io.dualflow.modalities.stats.Quantile;
import io.dualflow.operators.ScanKeys;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The angle of each view.
 *
 * @param fromRadians whether the user said that they were radians
 * @param parallel whether the rays are parallel, so that opposite views measure the same lines
 */
public record Angles(double[] degrees, boolean fromRadians, boolean parallel) {
    /** An arc counts as a full turn, or as a half turn, if it covers this fraction of one. */
    private static final double ALMOST = 0.95;

    /** On an arc of more degrees than this, the widest gap may lie between two views and not between the ends. */
    private static final double LONGEST_OPEN_ARC = 270;

    /** Two angles that differ by less than this, in degrees, differ by rounding. */
    private static final double ROUNDING = 1e-6;

    public static final Parameter<Boolean> RADIANS =
            Parameter.flag("radians", "The angles are in radians.").withDefault(false);

    public static Angles of(Arguments arguments, Frames frames, Section operator) {
        int views = frames.views();
        String name = frames.input().name();
        double[] given = operator.find(ScanKeys.ANGLES)
                .map(sequence -> sequence.values(views))
                .or(() -> frames.input()
                        .part("angles")
                        .map(stored -> stored.read().values()))
                .orElseThrow(() -> new InputException(name + " holds no angles for its " + views
                        + " views. Give them in degrees: --angles 0..180 (both ends included), --angles 0:180"
                        + " (the last left out), or a file."));
        if (given.length != views) {
            throw new InputException(name + " is " + views + " x " + frames.bins() + ", but there are " + given.length
                    + " angles. Views go down the rows"
                    + (given.length == frames.bins() ? "; the file looks transposed, so add --transpose." : "."));
        }
        boolean converted = operator.find(ScanKeys.ANGLES).isEmpty()
                && frames.input()
                        .part("angles")
                        .filter(stored -> stored.labels().contains("degrees"))
                        .isPresent();
        boolean radians = arguments.get(RADIANS) && !converted;
        double[] degrees = radians ? Arrays.stream(given).map(Math::toDegrees).toArray() : given;
        return new Angles(
                unwrapped(degrees), radians, !ScannerGeometry.of(operator).isFan());
    }

    /**
     * Adds whole turns to angles that wrap within an arc, so that 350, 0, 10 become 350, 360, 370. Sorting them then
     * puts neighboring views side by side. Other angles are returned as they are.
     */
    static double[] unwrapped(double[] degrees) {
        double arc = ScanKeys.arc(degrees, false);
        double span = span(degrees);
        if (arc == span || arc > LONGEST_OPEN_ARC || span > 360) {
            return degrees;
        }
        double[] round =
                Arrays.stream(degrees).map(Angles::withinATurn).sorted().toArray();
        double start = IntStream.range(1, round.length)
                .filter(i -> round[i] - round[i - 1] > 360 - arc - ROUNDING)
                .mapToDouble(i -> round[i])
                .findFirst()
                .orElse(round[0]);
        return Arrays.stream(degrees)
                .map(Angles::withinATurn)
                .map(angle -> angle < start ? angle + 360 : angle)
                .toArray();
    }

    public Angles every(int stride) {
        return new Angles(
                IntStream.range(0, degrees.length)
                        .filter(view -> view % stride == 0)
                        .mapToDouble(view -> degrees[view])
                        .toArray(),
                fromRadians,
                parallel);
    }

    private static double span(double[] degrees) {
        return Quantile.of(Arrays.stream(degrees), 1) - Quantile.of(Arrays.stream(degrees), 0);
    }

    /** Returns the arc of directions that is covered, in degrees, with each view standing for one step. */
    public double arc() {
        return withLastStep(ScanKeys.arc(degrees, parallel));
    }

    private double withLastStep(double arc) {
        return arc * degrees.length / Math.max(1, degrees.length - 1);
    }

    private static double withinATurn(double angle) {
        return angle - 360 * Math.floor(angle / 360);
    }

    boolean isFullTurn() {
        return withLastStep(ScanKeys.arc(degrees, false)) >= ALMOST * 360;
    }

    public boolean missesAWedge() {
        return arc() < ALMOST * 180;
    }

    /**
     * Refuses angles that were declared as radians but look like degrees. Some scans do take many turns, so the data
     * decide: neighboring views are most alike when sorted by their true angles.
     */
    private void requireRadians(Sinogram sinogram) {
        double[] asRadians = Arrays.stream(degrees).map(Angles::withinATurn).toArray();
        if (Views.of(sinogram, degrees).roughness()
                < Views.of(sinogram, asRadians).roughness()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "These angles are not radians. As radians they would span %.3g turns, and the views change more smoothly if they are degrees. Leave --radians out.",
                    span(degrees) / 360));
        }
    }

    public Findings doubts(Sinogram sinogram) {
        double span = span(degrees);
        if (fromRadians && span > 2 * 360) {
            requireRadians(sinogram);
        }
        return span > 0 && span <= 2.02 * Math.PI
                ? Findings.NONE.withWarning(String.format(
                        Locale.ROOT,
                        "The angles span only %.3g degrees, so they look like radians. If they are, add --radians.",
                        span))
                : Findings.NONE;
    }
}
