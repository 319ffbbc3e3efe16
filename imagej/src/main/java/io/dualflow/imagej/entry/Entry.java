package io.dualflow.imagej.entry;

import ij.IJ;
import ij.plugin.PlugIn;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** What ImageJ calls. It is built for Java 8, and loads all else apart from the libraries that ImageJ or Fiji ship. */
public final class Entry implements PlugIn {

    private static final int LEAST_JAVA = 17;
    private static final String PRIVATE = "private/";

    /** Kept from one command to the next, with the code that has been compiled in it. */
    private static @Nullable ClassLoader kept;

    @Override
    public void run(String modality) {
        String version = System.getProperty("java.specification.version");
        if (version.startsWith("1.") || Integer.parseInt(version) < LEAST_JAVA) {
            IJ.error(
                    "DualFlow",
                    "DualFlow needs Java " + LEAST_JAVA + " or later, but this ImageJ runs on Java " + version
                            + ".\nInstall a Fiji that comes with a newer Java, or start ImageJ with one.");
            return;
        }
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try {
            ClassLoader loader = loader();
            thread.setContextClassLoader(loader);
            loader.loadClass("io.dualflow.imagej.Command")
                    .asSubclass(PlugIn.class)
                    .getConstructor()
                    .newInstance()
                    .run(modality);
        } catch (IOException | ReflectiveOperationException e) {
            IJ.error(
                    "DualFlow",
                    "DualFlow's jar cannot be loaded: " + e
                            + "\nCopy it to the plugins folder again, and restart ImageJ.");
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static synchronized ClassLoader loader() throws IOException {
        if (kept == null) {
            String jar = Entry.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString();
            Set<String> folders = new TreeSet<>();
            try (JarFile file = new JarFile(new File(URI.create(jar)))) {
                file.stream()
                        .map(entry -> entry.getName())
                        .filter(name -> name.startsWith(PRIVATE) && name.indexOf('/', PRIVATE.length()) > 0)
                        .forEach(name -> folders.add(name.substring(0, name.indexOf('/', PRIVATE.length()) + 1)));
            }
            List<URL> places = new ArrayList<>();
            for (String folder : folders) {
                places.add(URI.create("jar:" + jar + "!/" + folder).toURL());
            }
            kept = new Apart(places.toArray(new URL[0]));
        }
        return kept;
    }

    /** Sees the JDK, ImageJ's own classes, and nothing else from outside. */
    private static final class Apart extends URLClassLoader {

        Apart(URL[] places) {
            super(places, ClassLoader.getSystemClassLoader().getParent());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("ij.") ? IJ.class.getClassLoader().loadClass(name) : super.findClass(name);
        }
    }
}
