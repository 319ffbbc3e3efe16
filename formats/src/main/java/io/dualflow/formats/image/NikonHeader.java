package io.dualflow.formats.image;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** The keys of an {@code .xtekct} file, and the geometry that they give the mirrored images. */
record NikonHeader(Map<String, List<String>> keys) {

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");

    /** In pixels. What moves no ray by more than this is not worth a warning. */
    private static final double SLIGHT = 0.5;

    static NikonHeader of(Path file) throws IOException {
        Map<String, List<String>> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        String section = "";
        for (String line : Lines.readAll(file).lines().map(String::strip).toList()) {
            int equals = line.indexOf('=');
            if (line.startsWith("[")) {
                section = line;
            } else if (equals > 0 && (section.equalsIgnoreCase("[XTekCT]") || line.startsWith("AngleFile_"))) {
                keys.computeIfAbsent(line.substring(0, equals).strip(), key -> new ArrayList<>())
                        .add(line.substring(equals + 1).strip());
            }
        }
        return new NikonHeader(keys);
    }

    static InputException lacks(String key) {
        return new InputException(
                "It has no " + key
                        + " under [XTekCT]. Use the file as the scanner wrote it, or give the folder of images in its place, with the geometry as flags.");
    }

    Optional<String> text(String key) {
        List<String> values =
                keys.getOrDefault(key, List.of()).stream().distinct().toList();
        if (values.size() > 1) {
            throw new InputException("It gives " + key + " more than once, with different values. Keep one.");
        }
        return values.stream().findFirst();
    }

    /** A scanner with a European locale writes a decimal comma. */
    Optional<Double> number(String key) {
        return text(key).map(text -> {
            if (!NUMBER.matcher(text).matches()) {
                throw new InputException("Its " + key + " is " + Guard.quote(text) + ", but must be a number.");
            }
            return Double.valueOf(text.replace(',', '.'));
        });
    }

    double positive(String key) {
        double value = number(key).orElseThrow(() -> lacks(key));
        if (!(value > 0)) {
            throw new InputException("Its " + key + " is " + value + ", but must be above 0.");
        }
        return value;
    }

    int count(String key) {
        double value = positive(key);
        if (value != (int) value) {
            throw new InputException("Its " + key + " is " + value + ", but must be a whole number below 2^31.");
        }
        return (int) value;
    }

    private double orZero(String key) {
        return number(key).orElse(0.0);
    }

    /** Returns it by the names of {@link io.dualflow.formats.Scan#geometry}. */
    Map<String, Double> geometry() {
        double origin = positive("SrcToObject");
        double detector = positive("SrcToDetector");
        double pitch = positive("DetectorPixelSizeX");
        int bins = count("DetectorPixelsX");
        int rows = count("DetectorPixelsY");
        if (Math.abs(positive("DetectorPixelSizeY") / pitch - 1) * rows / 2 > SLIGHT) {
            throw new InputException("Its pixels are " + pitch + " wide and " + positive("DetectorPixelSizeY")
                    + " high, but a scan needs square ones. Resample the images.");
        }
        // Older files say where the axis meets the top and the bottom of the detector, and newer ones give its own
        // offset and its roll.
        double top = orZero("CentreOfRotationTop");
        double bottom = orZero("CentreOfRotationBottom");
        double offset = number("ObjectOffsetX").orElse((top + bottom) / 2 * origin / detector);
        double roll = number("ObjectRoll").orElse(-Math.toDegrees(Math.atan2(top - bottom, rows * pitch)));
        double tilt = orZero("ObjectTilt");
        if (Math.abs(Math.sin(Math.toRadians(tilt))) * bins / 2 > SLIGHT) {
            LoggerFactory.getLogger(NikonHeader.class)
                    .warn(
                            "The scan's ObjectTilt of {} degrees is not corrected, and blurs what is far from the axis.",
                            tilt);
        }
        Map<String, Double> geometry = new LinkedHashMap<>();
        geometry.put("source-origin", origin);
        geometry.put("source-detector", detector);
        geometry.put("pitch", pitch);
        geometry.put("center", (bins - 1) / 2.0 + (orZero("DetectorOffsetX") - offset * detector / origin) / pitch);
        geometry.put("middle-row", (rows - 1) / 2.0 + orZero("DetectorOffsetY") / pitch);
        geometry.put("roll", roll + 0.0);
        geometry.put("open-beam", positive("WhiteLevel"));
        return geometry;
    }
}
