package io.dualflow.spark;

import io.dualflow.core.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Plugin jars by content, with their folders. Spark's own lists of jars and files are flat, so they would lose which
 * library belongs to which plugin.
 *
 * @param roots what the user named, each in a numbered folder
 * @param files the jars, by their paths from there
 */
record PluginParcel(List<String> roots, Map<String, byte[]> files) implements Serializable {

    static PluginParcel of(List<Path> plugins) {
        PluginParcel parcel = new PluginParcel(new ArrayList<>(), new HashMap<>());
        for (Path plugin : plugins) {
            Path root = Path.of(
                    Integer.toString(parcel.roots.size()),
                    String.valueOf(plugin.normalize().getFileName()));
            parcel.roots.add(portable(root));
            try (Stream<Path> all = Files.walk(plugin, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : all.filter(path -> path.equals(plugin)
                                || path.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                        .filter(Files::isRegularFile)
                        .toList()) {
                    parcel.files.put(portable(root.resolve(plugin.relativize(file))), Files.readAllBytes(file));
                }
            } catch (IOException e) {
                throw new InputException("The plugin " + plugin + " cannot be read for sending: " + e, e);
            }
        }
        return parcel;
    }

    private static String portable(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    /** Writes the jars below a folder, and returns the paths to load plugins from. */
    List<Path> unpack(Path folder) {
        files.forEach((name, content) -> {
            try {
                Files.createDirectories(folder.resolve(name).getParent());
                Files.write(folder.resolve(name), content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return roots.stream().map(folder::resolve).filter(Files::exists).toList();
    }
}
