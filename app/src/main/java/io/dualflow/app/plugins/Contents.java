package io.dualflow.app.plugins;

import io.dualflow.core.PluginException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** What a plugin's jars declare, in module descriptors or under {@code META-INF/services}. No class is loaded. */
final class Contents {
    private static final String SERVICES = "META-INF/services/";

    private final Set<String> packages = new HashSet<>();
    private final Map<String, Set<String>> services = new LinkedHashMap<>();
    private final Set<String> required = new TreeSet<>();
    private final List<Path> jars;

    Contents(List<Path> jars) {
        this.jars = jars;
        for (Path jar : jars) {
            try (JarFile file = new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
                for (JarEntry entry : file.versionedStream().toList()) {
                    add(file, entry);
                }
            } catch (IOException e) {
                throw new PluginException(
                        jar.getFileName() + " cannot be read as a jar (" + e.getMessage()
                                + "). Copy or build it again.",
                        e);
            }
        }
    }

    private void add(JarFile file, JarEntry entry) throws IOException {
        String name = entry.getName();
        if (name.equals("module-info.class")) {
            try (InputStream in = file.getInputStream(entry)) {
                add(ModuleDescriptor.read(in));
            }
        } else if (name.startsWith(SERVICES) && !entry.isDirectory()) {
            try (InputStream in = file.getInputStream(entry)) {
                new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.replaceAll("#.*|\\uFEFF", "").strip())
                        .filter(line -> !line.isEmpty())
                        .forEach(providersOf(name.substring(SERVICES.length()))::add);
            }
        } else if (name.endsWith(".class") && name.contains("/")) {
            packages.add(name.substring(0, name.lastIndexOf('/')).replace('/', '.'));
        }
    }

    private void add(ModuleDescriptor module) {
        module.provides().forEach(provides -> providersOf(provides.service()).addAll(provides.providers()));
        // A library's own requirements often name parts that the plugin never calls.
        if (module.provides().stream().anyMatch(provides -> provides.service().startsWith("io.dualflow."))) {
            module.requires().stream()
                    .filter(requires -> !requires.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                    .forEach(requires -> required.add(requires.name()));
        }
    }

    private Set<String> providersOf(String service) {
        return services.computeIfAbsent(service, absent -> new LinkedHashSet<>());
    }

    Set<String> packages() {
        return packages;
    }

    /** Returns the names of the provider classes, by the name of their service. */
    Map<String, Set<String>> services() {
        return services;
    }

    /** Returns the modules that the plugin requires, and that neither it nor the app holds. */
    List<String> missingModules() {
        ModuleLayer app = Contents.class.getModule().getLayer();
        // On the class path the app's libraries have no names, so a missing one shows only when its class is needed.
        return app == null
                ? List.of()
                : required.stream()
                        .filter(name -> app.findModule(name).isEmpty())
                        .filter(name ->
                                jars.stream().flatMap(Contents::moduleName).noneMatch(name::equals))
                        .toList();
    }

    private static Stream<String> moduleName(Path jar) {
        try {
            return ModuleFinder.of(jar).findAll().stream()
                    .map(module -> module.descriptor().name());
        } catch (FindException e) {
            return Stream.empty();
        }
    }
}
