package io.dualflow.formats;

import io.dualflow.core.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * An array in a file, written {@code FILE#NAME}.
 *
 * @param file a file, or a folder of images
 * @param name an array in a container or a column of a text table; empty for the file's one sensible array
 */
public record ArrayLocation(Path file, String name) {
    private static final Pattern WINDOWS = Pattern.compile("[A-Za-z]:[\\\\/].*|[^#]*\\\\.*", Pattern.DOTALL);

    /**
     * Parses {@code FILE} or {@code FILE#NAME}. Either part may hold a {@code #}: the longest start of the text that
     * names an existing file is the file, and if there is none, the last {@code #} divides them.
     *
     * @param base the folder that a relative path starts from
     */
    public static ArrayLocation parse(String text, Path base) {
        if (text.isBlank()) {
            throw new InputException("A file name is empty. Give FILE, or FILE#NAME for an array inside it.");
        }
        try {
            for (int end = text.length(); end > 0; end = text.lastIndexOf('#', end - 1)) {
                ArrayLocation location = split(text, end, base);
                if (Files.exists(location.file)) {
                    return location;
                }
            }
            if (File.separatorChar != '\\' && WINDOWS.matcher(text).matches()) {
                throw new InputException(text + " is a Windows path, and there is no such file here. Write the path"
                        + " on this machine with forward slashes and no drive letter, such as data/y.csv.");
            }
            int mark = text.lastIndexOf('#');
            return split(text, mark > 0 ? mark : text.length(), base);
        } catch (InvalidPathException e) {
            throw new InputException(text + " cannot be a file name here: " + e.getReason() + ".", e);
        }
    }

    private static ArrayLocation split(String text, int end, Path base) {
        return new ArrayLocation(
                base.resolve(text.substring(0, end)), text.substring(Math.min(end + 1, text.length())));
    }

    /** Returns the text that {@link #parse} turns back into this location. */
    @Override
    public String toString() {
        String path = file.toString();
        // The closing mark keeps a '#' in the path of a file that is not there yet from being taken as the divider.
        return name.isEmpty() && (path.indexOf('#') < 0 || Files.exists(file)) ? path : path + "#" + name;
    }
}
