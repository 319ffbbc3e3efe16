package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The array's shape that tifffile puts in a TIFF's description. */
record ShapedDescription(Extent extent) {
    private static final Pattern SHAPE = Pattern.compile("(?:\"shape\": ?\\[|^shape=\\()([\\d, ]{1,200})[])]");
    private static final Pattern LETTERS = Pattern.compile("\"axes\": ?\"([A-Z]{1,64})\"");
    private static final Pattern TRUNCATED = Pattern.compile("\"truncated\": ?true");

    /** Returns every shape in a description, since the writer's own metadata may have that key too. */
    static List<ShapedDescription> in(String text) {
        String letters = LETTERS.matcher(text)
                .results()
                .map(match -> match.group(1))
                .findFirst()
                .orElse("");
        return SHAPE.matcher(text)
                .results()
                .map(match -> Layout.shape(Pattern.compile("[, ]+")
                        .splitAsStream(match.group(1).strip())
                        .mapToLong(Long::parseLong)
                        .toArray()))
                .map(shape -> new ShapedDescription(
                        letters.length() == shape.length
                                ? new Extent(
                                        shape,
                                        letters.chars()
                                                .mapToObj(ShapedDescription::axis)
                                                .toList())
                                : Extent.unnamed(shape)))
                .toList();
    }

    /** Tells whether the writer gave only the first page of a stack a directory. */
    static boolean isTruncated(String text) {
        return TRUNCATED.matcher(text).find();
    }

    /** S is the samples of a pixel, and I and Q are sequences of no stated kind. */
    private static Axis axis(int letter) {
        return Axis.named(
                switch (letter) {
                    case 'S' -> Axes.CHANNEL;
                    case 'I', 'Q' -> "";
                    default -> Axes.name(Character.toString(letter));
                });
    }

    /** Returns the axes before those of a page, if the shape ends with them, or with them and some of length 1. */
    Optional<Extent> before(int... page) {
        int[] shape = extent.shape();
        for (int end = shape.length; end >= page.length; end--) {
            if (Arrays.equals(shape, end - page.length, end, page, 0, page.length)) {
                return Optional.of(extent.first(end - page.length));
            }
            if (shape[end - 1] != 1) {
                break;
            }
        }
        return Optional.empty();
    }
}
