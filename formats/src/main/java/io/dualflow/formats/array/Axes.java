package io.dualflow.formats.array;

import io.dualflow.core.Axis;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts what files say of their axes into one vocabulary. */
public final class Axes {
    public static final String X = "x";
    public static final String Y = "y";
    public static final String Z = "z";
    public static final String CHANNEL = "channel";
    public static final String TIME = "time";
    public static final String ANGLE = "angle";

    private static final Pattern ROTATION =
            Pattern.compile(".*(theta|omega|rotation).*|(.*[^a-z])?(angles?|phi|rot)([^a-z].*)?");

    private Axes() {}

    /** Returns our name for a file's label. NeXus marks an axis without a name by a dot. */
    public static String name(String label) {
        String name = label.strip().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "." -> "";
            case "c" -> CHANNEL;
            case "t" -> TIME;
            default -> ROTATION.matcher(name).matches() ? ANGLE : name;
        };
    }

    /** Returns an axis with this step, of either sign. A step of zero, or one that is not finite, is unknown. */
    public static Axis spaced(String name, double step, String unit) {
        return step != 0 && Double.isFinite(step) ? new Axis(name, Math.abs(step), unit.strip()) : Axis.named(name);
    }

    public static boolean isSpaced(Axis axis) {
        return !Double.isNaN(axis.spacing());
    }

    /** Returns the axes, or none if they tell nothing. */
    public static List<Axis> ifAny(List<Axis> axes) {
        return axes.stream().allMatch(axis -> axis.name().isEmpty() && !isSpaced(axis)) ? List.of() : List.copyOf(axes);
    }

    /** Returns the number in a file's text, or NaN, since a scale that makes no sense is no reason to refuse pixels. */
    public static double number(@Nullable String text) {
        try {
            return text == null ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
