package io.dualflow.app.plugins;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import io.dualflow.core.PluginException;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayReader;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The providers and readers of some jars and folders. What cannot be loaded is logged, remembered and left out. */
public final class OutsidePlugins extends AbstractModule {
    static final String LIBRARIES = "Put the plugin and its libraries in a sub-folder of a plugin folder.";

    private static final Logger LOG = LoggerFactory.getLogger(OutsidePlugins.class);
    private static final List<Class<?>> SERVICES = Stream.concat(
                    Arrays.stream(Provider.class.getPermittedSubclasses()), Stream.of(ArrayReader.class))
            .toList();

    private final List<Provider> providers = new ArrayList<>();
    private final List<ArrayReader> readers = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();

    /**
     * Something that was left out.
     *
     * @param message names the jar, the cause and the way out
     * @param name the name of what was left out, if it got as far as telling it
     */
    public record Fault(String message, Optional<String> name) {}

    /** Loads each jar, and each jar and sub-folder of each folder. One that is named twice is loaded once. */
    public OutsidePlugins(List<Path> paths) {
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            try {
                List<Bundle> bundles = Bundle.at(path.toAbsolutePath().normalize());
                if (bundles.isEmpty()) {
                    throw new PluginException("it holds no jar. Build the plugin, and name its jar.");
                }
                for (Bundle bundle : bundles) {
                    if (!Files.exists(bundle.path()) || seen.add(bundle.path().toRealPath())) {
                        load(bundle);
                    }
                }
            } catch (IOException | PluginException e) {
                leaveOut("The plugin folder " + path, Optional.empty(), e);
            }
        }
    }

    /** Returns whether a folder holds anything to load. */
    public static boolean anyIn(Path folder) {
        try {
            return Files.isDirectory(folder) && !Bundle.at(folder).isEmpty();
        } catch (IOException e) {
            // Loading it will say what is wrong.
            return true;
        }
    }

    private void load(Bundle bundle) {
        try {
            if (!Files.exists(bundle.path())) {
                throw new PluginException("there is no such file or folder. Check the name.");
            }
            Contents contents = new Contents(bundle.jars());
            if (SERVICES.stream()
                    .allMatch(service -> declared(contents, service).isEmpty())) {
                throw new PluginException(
                        "it declares no provider. Name the class under 'provides' in module-info.java,"
                                + " or in a file such as META-INF/services/"
                                + SERVICES.get(0).getName() + ". Is it a library? "
                                + LIBRARIES);
            }
            List<String> missing = contents.missingModules();
            if (!missing.isEmpty()) {
                throw new PluginException("it requires the module " + String.join(" and ", missing)
                        + ", which is in none of its jars. " + LIBRARIES);
            }
            PluginLoader loader = new PluginLoader(bundle);
            PluginLayer.define(contents, loader);
            for (Class<?> service : SERVICES) {
                declared(contents, service).forEach(type -> add(bundle, loader, service, type));
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            leaveOut("The plugin " + bundle.path(), Optional.empty(), e);
        }
    }

    /** A plugin may carry copies of DualFlow's own jars, whose providers the app has already. */
    private static List<String> declared(Contents contents, Class<?> service) {
        return contents.services().getOrDefault(service.getName(), Set.of()).stream()
                .filter(type -> !type.matches(
                        "io\\.dualflow\\.(formats|operators|regularizers|integrators|stoppingrules|modalities)\\..*"))
                .toList();
    }

    /** Asks now for all that a listing or a look-up will ask, so that a throw cannot stop the use of the others. */
    private void add(Bundle bundle, PluginLoader loader, Class<?> service, String type) {
        Optional<String> name = Optional.empty();
        try {
            Object instance = instantiate(loader, service, type);
            if (instance instanceof Provider provider) {
                name = Optional.of(Objects.requireNonNull(provider.name(), "name() is null"));
                Objects.requireNonNull(provider.description(), "description() is null");
                provider.parameters().forEach(parameter -> Objects.requireNonNull(parameter, "a parameter is null"));
                if (provider instanceof ModalityProvider modality) {
                    Objects.requireNonNull(modality.kind(), "kind() is null");
                    Objects.requireNonNull(modality.form(), "form() is null");
                    modality.operatorParameters()
                            .forEach(parameter -> Objects.requireNonNull(parameter, "a parameter is null"));
                    modality.corrections()
                            .forEach(correction -> Objects.requireNonNull(correction, "a correction is null"));
                }
                LOG.debug("Loaded {} from {}, for SPI {}.", name.get(), bundle.path(), provider.spiVersion());
                providers.add(provider);
            } else if (instance instanceof ArrayReader reader) {
                Objects.requireNonNull(reader.name(), "name() is null");
                readers.add(reader);
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
            leaveOut(type + " in the plugin " + bundle.path(), name, e);
        }
    }

    private static Object instantiate(PluginLoader loader, Class<?> service, String name)
            throws ReflectiveOperationException {
        if (loader.findResource(name.replace('.', '/') + ".class") == null) {
            throw new PluginException("it is declared, but there is no such class. Correct its name in"
                    + " META-INF/services/" + service.getName() + ".");
        }
        Class<?> type = Class.forName(name, true, loader);
        Optional<Method> factory = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals("provider")
                        && method.getParameterCount() == 0
                        && Modifier.isStatic(method.getModifiers()))
                .findFirst();
        try {
            Object instance = factory.isPresent()
                    ? factory.get().invoke(null)
                    : type.getConstructor().newInstance();
            if (!service.isInstance(instance)) {
                throw new PluginException("it is declared as " + service.getSimpleName()
                        + ", but is none. Implement that interface, or declare it under the one that it implements.");
            }
            return instance;
        } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
            throw new PluginException("it must be a public class with a public constructor that takes nothing.", e);
        }
    }

    private void leaveOut(String what, Optional<String> name, Throwable cause) {
        Fault fault = new Fault(what + " was not loaded: " + Faults.explain(cause), name);
        faults.add(fault);
        LOG.warn("{}", fault.message());
        LOG.debug("The cause:", cause);
    }

    /** Returns the providers of all kinds. */
    public List<Provider> providers() {
        return List.copyOf(providers);
    }

    /** Returns the file readers. */
    public List<ArrayReader> readers() {
        return List.copyOf(readers);
    }

    /** Returns what was left out. */
    public List<Fault> faults() {
        return List.copyOf(faults);
    }

    /** Guice would reflect on the members of a bound instance, and so load every library that they mention. */
    @Override
    protected void configure() {
        Multibinder<Provider> allProviders = Multibinder.newSetBinder(binder(), Provider.class);
        providers.forEach(provider -> allProviders.addBinding().toProvider(() -> provider));
        Multibinder<ArrayReader> allReaders = Multibinder.newSetBinder(binder(), ArrayReader.class);
        readers.forEach(reader -> allReaders.addBinding().toProvider(() -> reader));
    }
}
