package io.dualflow.app.plugins;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The files of one plugin: a jar, or a folder of jars, with whatever their manifests put on the class path.
 *
 * @param path the jar or the folder
 * @param jars all that its class loader sees
 */
record Bundle(Path path, List<Path> jars) {

    /** Returns the plugins at a path: the jar itself, or each jar and each sub-folder of a folder. */
    static List<Bundle> at(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of(of(path, List.of(path)));
        }
        List<Bundle> found = new ArrayList<>();
        for (Path entry : entries(path)) {
            List<Path> jars = Files.isDirectory(entry) ? jarsUnder(entry) : isJar(entry) ? List.of(entry) : List.of();
            if (!jars.isEmpty()) {
                found.add(of(entry, jars));
            }
        }
        return found.stream()
                .filter(bundle -> found.stream().noneMatch(bundle::isLibraryOf))
                .toList();
    }

    private boolean isLibraryOf(Bundle other) {
        return other.jars.containsAll(jars) && other.jars.size() > jars.size();
    }

    private static Bundle of(Path path, List<Path> jars) {
        return new Bundle(
                path,
                Stream.concat(jars.stream(), jars.stream().flatMap(Bundle::classPath))
                        .distinct()
                        .toList());
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** Looks one level further down too, where builds put their {@code lib} folder. */
    private static List<Path> jarsUnder(Path folder) {
        List<Path> jars = new ArrayList<>();
        try {
            for (Path entry : entries(folder)) {
                jars.addAll(Files.isDirectory(entry) ? entries(entry) : List.of(entry));
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Bundle.class).warn("{} cannot be searched for plugins: {}", folder, e.toString());
        }
        return jars.stream().filter(Bundle::isJar).toList();
    }

    /** Hidden files are such as the {@code ._name.jar} that macOS leaves on other file systems. */
    private static boolean isJar(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".") && !name.matches(".*-(sources|javadoc)\\.jar");
    }

    private static Stream<Path> classPath(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            Manifest manifest = file.getManifest();
            String entries =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            List<URI> places = entries == null
                    ? List.of()
                    : Arrays.stream(entries.strip().split("\\s+"))
                            .map(jar.toUri()::resolve)
                            .toList();
            return places.stream()
                    .filter(place -> "file".equals(place.getScheme()) && place.getAuthority() == null)
                    .map(Path::of)
                    .filter(Files::isRegularFile);
        } catch (IOException | IllegalArgumentException e) {
            // A damaged jar is reported when it is loaded, so that its neighbors are not held up.
            return Stream.empty();
        }
    }
}
