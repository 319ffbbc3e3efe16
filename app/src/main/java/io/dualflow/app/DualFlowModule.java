package io.dualflow.app;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * The app's wiring. It binds every provider and reader that {@code ServiceLoader} finds into a {@code Set<Provider>} and
 * a {@code Set<ArrayReader>}, and builds {@link Plugins} and {@link Formats} from those. Add to the sets with a
 * {@link Multibinder}, or override any binding.
 */
public final class DualFlowModule extends AbstractModule {

    /** Makes the module. */
    public DualFlowModule() {}

    @Override
    protected void configure() {
        Multibinder<Provider> providers = Multibinder.newSetBinder(binder(), Provider.class);
        Plugins.load()
                .all(Provider.class)
                .forEach(provider -> providers.addBinding().toInstance(provider));
        Multibinder<ArrayReader> readers = Multibinder.newSetBinder(binder(), ArrayReader.class);
        ServiceLoader.load(ArrayReader.class)
                .forEach(reader -> readers.addBinding().toInstance(reader));
    }

    @Provides
    @Singleton
    Plugins plugins(Set<Provider> providers) {
        return Plugins.of(providers);
    }

    @Provides
    @Singleton
    Formats formats(Set<ArrayReader> readers) {
        return Formats.of(List.copyOf(readers));
    }
}
