package io.dualflow.modalities.ct;

import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Sequence;
import java.util.Arrays;
import java.util.Locale;

/**
 * The angle of each view.
 *
 * @param degrees for all views, whether they are used or not
 */
record Angles(double[] degrees) {
    static final Parameter<Sequence> ANGLES = Parameter.sequence(
                    "angles", "In degrees: 0..180 with both ends, 0..<180 without the last, or a file.")
            .optional("the scan's own");
    static final Parameter<Boolean> RADIANS =
            Parameter.flag("radians", "The angles are in radians.").withDefault(false);

    static Angles of(Arguments arguments, Frames frames, Section operator) {
        int views = frames.views();
        String name = frames.input().name();
        double[] given = operator.find(ANGLES)
                .map(sequence -> sequence.values(views))
                .or(() -> frames.input()
                        .part("angles")
                        .map(stored -> stored.read().values()))
                .orElseThrow(() -> new InputException(name + " holds no angles for its " + views
                        + " views. Give them in degrees: --angles 0..180 (both ends included), --angles '0..<180'"
                        + " (the last left out), or a file."));
        if (given.length != views) {
            throw new InputException(name + " is " + views + " x " + frames.bins() + ", but there are " + given.length
                    + " angles. Views go down the rows"
                    + (given.length == frames.bins() ? "; the file looks transposed, so add --transpose." : "."));
        }
        boolean converted = operator.find(ANGLES).isEmpty()
                && frames.input()
                        .part("angles")
                        .filter(stored -> stored.labels().contains("degrees"))
                        .isPresent();
        return new Angles(
                arguments.get(RADIANS) && !converted
                        ? Arrays.stream(given).map(Math::toDegrees).toArray()
                        : given);
    }

    Findings doubts() {
        double span = Quantile.of(Arrays.stream(degrees), 1) - Quantile.of(Arrays.stream(degrees), 0);
        return span > 0 && span <= 2.02 * Math.PI
                ? Findings.NONE.withWarning(String.format(
                        Locale.ROOT,
                        "The angles span only %.3g degrees, so they look like radians. If they are, add --radians.",
                        span))
                : Findings.NONE;
    }
}
