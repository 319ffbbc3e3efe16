package io.dualflow.formats.image;

import io.dualflow.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The angles of a Nikon scan, in degrees: as the stage recorded them, or else as they were planned. */
final class NikonAngles {

    /** A line of {@code _ctdata.txt} or of an {@code .ang} file: the projection's number, and its angle. */
    private static final Pattern LINE = Pattern.compile("\\s*(\\d{1,9})[\\s:]+([+-]?\\d+(?:[.,]\\d+)?)(?:\\s.*)?");

    private NikonAngles() {}

    static double[] of(Path file, NikonHeader header, int views) throws IOException {
        double initial = header.number("InitialAngle").orElseThrow(() -> NikonHeader.lacks("InitialAngle")) - 180;
        double step = header.number("AngularStep").orElseThrow(() -> NikonHeader.lacks("AngularStep"));
        double[] planned = IntStream.range(0, views)
                .mapToDouble(view -> initial + step * view)
                .toArray();
        Path named = file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".ang");
        Optional<Path> list = Stream.of(named, file.resolveSibling("_ctdata.txt"))
                .filter(Files::isRegularFile)
                .findFirst();
        if (list.isEmpty()) {
            return planned;
        }
        double[] listed = listed(list.get());
        // The stage counts from its own zero, and upwards whichever way the step goes.
        double sign = listed.length > 1 && Math.IEEEremainder(listed[1] - listed[0], 360) * step < 0 ? -1 : 1;
        double[] recorded = IntStream.range(0, Math.min(views, listed.length))
                .mapToDouble(view -> initial + sign * (listed[view] - listed[0]))
                .toArray();
        boolean agrees = recorded.length == views
                && IntStream.range(0, views)
                        .allMatch(view ->
                                Math.abs(Math.IEEEremainder(recorded[view] - planned[view], 360)) < Math.abs(step));
        if (agrees
                || (recorded.length == views
                        && header.text("AngleFile_Use")
                                .filter("true"::equalsIgnoreCase)
                                .isPresent())) {
            return recorded;
        }
        LoggerFactory.getLogger(NikonAngles.class)
                .warn(
                        "{} does not list {} angles that are {} degrees apart, so it is not used. If it is right, set AngleFile_Use=True in {}.",
                        list.get().getFileName(),
                        views,
                        step,
                        file.getFileName());
        return planned;
    }

    /** The lines that count are numbered from 1. Those of the header before them may look alike. */
    private static double[] listed(Path list) throws IOException {
        List<Double> angles = new ArrayList<>();
        for (String line : Lines.readAll(list).lines().toList()) {
            Matcher row = LINE.matcher(line);
            if (row.matches() && Integer.parseInt(row.group(1)) == angles.size() + 1) {
                angles.add(Double.valueOf(row.group(2).replace(',', '.')));
            }
        }
        return angles.stream().mapToDouble(angle -> angle).toArray();
    }
}
