package io.dualflow.app;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import io.dualflow.app.plugins.OutsidePlugins;
import io.dualflow.app.plugins.Readers;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * The app's wiring. It binds every provider and reader that {@code ServiceLoader} finds into a {@code Set<Provider>} and
 * a {@code Set<ArrayReader>}, and builds {@link Plugins} and {@link Formats} from those. Add to the sets with a
 * {@link Multibinder}, or override any binding.
 */
public final class DualFlowModule extends AbstractModule {
    private final List<Path> plugins;

    /** Makes the module, with what is on the module path and the class path. */
    public DualFlowModule() {
        this(List.of());
    }

    /**
     * Makes the module with outside plugins too. One that cannot be loaded is logged as a warning and left out.
     *
     * @param plugins jars, and folders in which each jar and each sub-folder is a plugin
     */
    public DualFlowModule(List<Path> plugins) {
        this.plugins = List.copyOf(plugins);
    }

    @Override
    protected void configure() {
        Multibinder<Provider> providers = Multibinder.newSetBinder(binder(), Provider.class);
        Plugins.load()
                .all(Provider.class)
                .forEach(provider -> providers.addBinding().toInstance(provider));
        Multibinder<ArrayReader> readers = Multibinder.newSetBinder(binder(), ArrayReader.class);
        ServiceLoader.load(ArrayReader.class)
                .forEach(reader -> readers.addBinding().toInstance(reader));
        if (!plugins.isEmpty()) {
            install(new OutsidePlugins(plugins));
        }
    }

    @Provides
    @Singleton
    Plugins plugins(Set<Provider> providers) {
        return Plugins.of(providers);
    }

    @Provides
    @Singleton
    Formats formats(Set<ArrayReader> readers) {
        return Formats.of(Readers.usable(readers));
    }
}
