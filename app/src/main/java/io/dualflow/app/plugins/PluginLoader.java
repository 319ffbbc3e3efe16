package io.dualflow.app.plugins;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks in a plugin's own jars before the app's, except for the types that the two must share. */
final class PluginLoader extends URLClassLoader {
    /** A stack frame keeps only the name of its class loader, so the name says which plugin it is. */
    private static final String LABEL = "plugin ";

    private static final List<String> SHARED = List.of("io.dualflow.core.", "io.dualflow.formats.", "org.slf4j.");
    private static final Set<String> JDK_PACKAGES = ModuleLayer.boot().modules().stream()
            .filter(module -> module.getName().matches("(java|jdk)\\..*"))
            .flatMap(module -> module.getPackages().stream())
            .collect(Collectors.toUnmodifiableSet());

    static {
        registerAsParallelCapable();
    }

    PluginLoader(Bundle bundle) throws MalformedURLException {
        super(LABEL + bundle.path(), urls(bundle.jars()), PluginLoader.class.getClassLoader());
    }

    private static URL[] urls(List<Path> jars) throws MalformedURLException {
        URL[] urls = new URL[jars.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = jars.get(i).toUri().toURL();
        }
        return urls;
    }

    /** Returns the jar or folder of the plugin that a class loader of this name belongs to. */
    static Optional<String> pluginOf(@Nullable String loaderName) {
        return Optional.ofNullable(loaderName)
                .filter(name -> name.startsWith(LABEL))
                .map(name -> name.substring(LABEL.length()));
    }

    static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (JDK_PACKAGES.contains(packageOf(name)) || SHARED.stream().anyMatch(name::startsWith)) {
            return getParent().loadClass(name);
        }
        Class<?> own = findClass(null, name);
        return own != null ? own : getParent().loadClass(name);
    }

    @Override
    protected @Nullable Class<?> findClass(@Nullable String module, String name) {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            try {
                return loaded != null ? loaded : findClass(name);
            } catch (ClassNotFoundException e) {
                return null;
            }
        }
    }

    @Override
    protected @Nullable URL findResource(@Nullable String module, String name) {
        return findResource(name);
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null ? own : getParent().getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> all = Collections.list(findResources(name));
        all.addAll(Collections.list(getParent().getResources(name)));
        return Collections.enumeration(all);
    }
}
