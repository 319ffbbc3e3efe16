package io.dualflow.formats.scan;

import java.util.Locale;
import java.util.OptionalDouble;

/** The units in which files give angles. */
final class AngleUnits {

    private AngleUnits() {}

    /** Returns the degrees in one of these units, or nothing if they are not known as those of an angle. */
    static OptionalDouble degrees(String units) {
        String word = units.strip().toLowerCase(Locale.ROOT);
        if (word.startsWith("deg") || word.matches("[°º]")) {
            return OptionalDouble.of(1);
        }
        if (word.startsWith("rad")) {
            return OptionalDouble.of(Math.toDegrees(1));
        }
        return switch (word.replaceFirst("s$", "")) {
            case "mrad", "millirad", "milliradian" -> OptionalDouble.of(Math.toDegrees(1e-3));
            case "urad", "µrad", "μrad", "microrad", "microradian" -> OptionalDouble.of(Math.toDegrees(1e-6));
            case "mdeg", "millidegree" -> OptionalDouble.of(1e-3);
            case "arcmin", "arcminute" -> OptionalDouble.of(1.0 / 60);
            case "arcsec", "arcsecond" -> OptionalDouble.of(1.0 / 3600);
            case "turn", "rev", "revolution" -> OptionalDouble.of(360);
            default -> OptionalDouble.empty();
        };
    }
}
