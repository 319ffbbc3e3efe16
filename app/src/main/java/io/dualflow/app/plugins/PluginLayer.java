package io.dualflow.app.plugins;

import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * Makes a plugin's jars one automatic module in a layer of its own. Resolving the jars as they come would refuse much
 * that is harmless: a file name that is no module name, libraries that split a package, a bundled copy of one of the
 * app's libraries, and every {@code requires io.dualflow.core} while the app runs on the class path.
 */
final class PluginLayer {
    private static final String MODULE = "dualflow.plugin";

    private PluginLayer() {}

    static void define(Contents contents, PluginLoader loader) {
        ModuleReference module = new ModuleReference(describe(contents), null) {
            @Override
            public ModuleReader open() {
                throw new UnsupportedOperationException("A plugin is read through its class loader.");
            }
        };
        ModuleFinder finder = new ModuleFinder() {
            @Override
            public Optional<ModuleReference> find(String name) {
                return name.equals(MODULE) ? Optional.of(module) : Optional.empty();
            }

            @Override
            public Set<ModuleReference> findAll() {
                return Set.of(module);
            }
        };
        ModuleLayer parent = parent();
        Configuration resolved = parent.configuration().resolve(finder, ModuleFinder.of(), Set.of(MODULE));
        parent.defineModules(resolved, name -> loader);
    }

    private static ModuleLayer parent() {
        ModuleLayer app = PluginLayer.class.getModule().getLayer();
        return app == null ? ModuleLayer.boot() : app;
    }

    /** What a named module cannot hold is left to the loader's unnamed module, which an automatic one reads. */
    private static ModuleDescriptor describe(Contents contents) {
        Set<String> packages = new HashSet<>(contents.packages());
        for (ModuleLayer layer : List.of(ModuleLayer.boot(), parent())) {
            layer.modules().forEach(module -> packages.removeAll(module.getPackages()));
        }
        ModuleDescriptor.Builder builder = ModuleDescriptor.newAutomaticModule(MODULE);
        packages.removeIf(name -> name.startsWith("java.") || !accepts(() -> builder.packages(Set.of(name))));
        contents.services().forEach((service, providers) -> {
            List<String> named = providers.stream()
                    .filter(provider -> packages.contains(PluginLoader.packageOf(provider)))
                    .toList();
            if (!named.isEmpty()) {
                accepts(() -> builder.provides(service, named));
            }
        });
        return builder.build();
    }

    private static boolean accepts(Runnable declaration) {
        try {
            declaration.run();
            return true;
        } catch (IllegalArgumentException e) {
            LoggerFactory.getLogger(PluginLayer.class).debug("Left out of a plugin's module: {}", e.getMessage());
            return false;
        }
    }
}
