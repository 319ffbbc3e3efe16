package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Slabs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code key=value} lines that ImageJ puts in a TIFF's description. There are none for another description. */
final class ImageJDescription {
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
    private static final String STRAIGHT_LINE = "0";

    private final Map<String, String> values = new HashMap<>();

    ImageJDescription(String text) {
        for (String line : text.startsWith("ImageJ=") ? text.lines().toList() : List.<String>of()) {
            int mark = line.indexOf('=');
            if (mark > 0) {
                values.put(
                        line.substring(0, mark),
                        ESCAPE.matcher(line.substring(mark + 1).strip())
                                .replaceAll(code -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(code.group(1), 16)))));
            }
        }
    }

    boolean isPresent() {
        return !values.isEmpty();
    }

    String get(String key) {
        return values.getOrDefault(key, "");
    }

    /** Returns the axes that the pages run along, without those of length 1. */
    Extent pages(boolean color) {
        // ImageJ counts a page's colors as channels, and then leaves out the number of images.
        int channels = color && get("images").isEmpty() ? 1 : count("channels");
        String order = get("order").matches("czt|ctz|zct|ztc|tcz|tzc") ? get("order") : "czt";
        Extent extent = Extent.NONE;
        for (int i = order.length() - 1; i >= 0; i--) {
            extent = switch (order.charAt(i)) {
                case 'c' -> extent.thenIfLong(channels, Axis.named(Axes.CHANNEL));
                case 'z' -> extent.thenIfLong(count("slices"), depth());
                default ->
                    extent.thenIfLong(
                            count("frames"),
                            Axes.spaced(Axes.TIME, Axes.number(get("finterval")), values.getOrDefault("tunit", "sec")));
            };
        }
        return get("images").isEmpty() || extent.count() == count("images")
                ? extent
                : Extent.NONE.thenIfLong(count("images"), depth());
    }

    private Axis depth() {
        return Axes.spaced(Axes.Z, Axes.number(get("spacing")), unit(Axes.Z));
    }

    private int count(String key) {
        return get(key).matches("0*[1-9]\\d{0,8}") ? Integer.parseInt(get(key)) : 1;
    }

    /** Returns the unit of length along x, y or z, which is empty for pixels. */
    String unit(String axis) {
        return values.getOrDefault(axis + "unit", get("unit")).replaceFirst("^pixels?$", "");
    }

    /** Tells whether ImageJ shows the stored integers through a curve. */
    boolean hasCurve() {
        return !get("c0").isEmpty() && !get("cf").equals(STRAIGHT_LINE);
    }

    /** Applies a calibration {@code c0 + c1 v}, which is also how ImageJ keeps signed integers in unsigned pixels. */
    Picture calibrated(Picture stored) {
        double offset = Axes.number(get("c0"));
        double slope = Axes.number(get("c1"));
        if (!get("cf").equals(STRAIGHT_LINE) || !stored.type().matches("uint(8|16)") || Double.isNaN(offset + slope)) {
            return stored;
        }
        String type = offset == Short.MIN_VALUE && slope == 1 ? "int16" : stored.type();
        return new Picture(stored.extent(), type, Slabs.mapped(stored.slabs(), value -> offset + slope * value));
    }
}
