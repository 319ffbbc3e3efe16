package io.dualflow.formats.fits;

import io.dualflow.core.Axis;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The keywords of one FITS header, from its cards of 80 characters. */
final class FitsHeader {
    static final int BLOCK = 2880;

    private static final int CARD = 80;
    private static final int KEY = 8;
    private static final int MOST_BLOCKS = 5000;
    private static final Pattern TEXT = Pattern.compile("\\s*'((?:[^']|'')*)'");

    private final Map<String, String> values = new HashMap<>();
    private final long end;

    FitsHeader(FileBytes bytes, long start) throws IOException {
        long at = start;
        for (boolean ended = false; !ended; at += BLOCK) {
            if (at - start == (long) MOST_BLOCKS * BLOCK) {
                throw Guard.damaged("A header has no END within the limit of " + MOST_BLOCKS + " blocks");
            }
            String block =
                    StandardCharsets.ISO_8859_1.decode(bytes.read(at, BLOCK)).toString();
            for (int card = 0; card < BLOCK && !ended; card += CARD) {
                String key = block.substring(card, card + KEY).trim();
                ended = key.equals("END");
                if (block.charAt(card + KEY) == '=') {
                    values.putIfAbsent(key, value(block.substring(card + KEY + 1, card + CARD)));
                }
            }
        }
        end = at;
    }

    private static String value(String field) {
        Matcher text = TEXT.matcher(field);
        return (text.lookingAt() ? text.group(1).replace("''", "'") : field.replaceFirst("/.*", "")).strip();
    }

    /** Returns the offset of the data, which follow the header. */
    long end() {
        return end;
    }

    /** Returns a value as text, which is empty if the keyword is absent. */
    String text(String key) {
        return values.getOrDefault(key, "");
    }

    /** Returns a number, or NaN for a value that is none. Fortran writes exponents with a D. */
    double number(String key, double absent) {
        return text(key).isEmpty() ? absent : Axes.number(text(key).replaceAll("[dD]", "E"));
    }

    /** Returns a number that the values depend on. */
    double required(String key, double absent) {
        double value = number(key, absent);
        if (!Double.isFinite(value)) {
            throw Guard.damaged("Its " + key + " is " + (text(key).isEmpty() ? "missing" : Guard.quote(text(key))));
        }
        return value;
    }

    /** Returns what the world coordinates say of each axis, the slowest first. */
    List<Axis> axes(int rank) {
        List<Axis> axes = new ArrayList<>();
        for (int n = rank; n >= 1; n--) {
            // A type with a projection, such as RA---TAN, is of the sky, which may be turned against the pixels.
            boolean sky = text("CTYPE" + n).matches("(RA--|DEC-|.LON|.LAT|..LN|..LT)-.*");
            String label = !text("CNAME" + n).isEmpty() || sky ? text("CNAME" + n) : text("CTYPE" + n);
            boolean placed = n <= 2 && label.matches("(?i)|linear|pixel");
            String unit = sky && text("CUNIT" + n).isEmpty() ? "deg" : text("CUNIT" + n);
            axes.add(Axes.spaced(placed ? List.of(Axes.X, Axes.Y).get(n - 1) : Axes.name(label), step(n, rank), unit));
        }
        return axes;
    }

    /** Returns the length of a step along a pixel axis: that of a column of CD, or else of PC with its rows scaled. */
    private double step(int axis, int rank) {
        boolean matrix = IntStream.rangeClosed(1, rank)
                .anyMatch(i -> !text("CD" + i + "_" + axis).isEmpty());
        double length = 0;
        for (int i = 1; i <= rank; i++) {
            String element = i + "_" + axis;
            double scale = number("CDELT" + i, text("PC" + element).isEmpty() ? 0 : 1);
            length = Math.hypot(
                    length, matrix ? number("CD" + element, 0) : scale * number("PC" + element, i == axis ? 1 : 0));
        }
        return length;
    }
}
