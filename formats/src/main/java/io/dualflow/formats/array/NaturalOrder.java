package io.dualflow.formats.array;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Orders files as people number them: {@code frame9} comes before {@code Frame10}. */
public final class NaturalOrder {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    /** No file system has longer names, so padding to this length orders any numbers. */
    private static final int WIDEST_NUMBER = 255;

    private NaturalOrder() {}

    /** Sorts the files of one folder. Names that differ only in letter case or leading zeros go by their characters. */
    public static List<Path> sorted(Collection<Path> files) {
        Map<String, Path> ordered = new TreeMap<>();
        for (Path file : files) {
            ordered.put(key(String.valueOf(file.getFileName())), file);
        }
        return List.copyOf(ordered.values());
    }

    private static String key(String name) {
        String padded = NUMBER.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number ->
                        "0".repeat(Math.max(0, WIDEST_NUMBER - number.group().length())) + number.group());
        return padded + "\0" + name;
    }
}
