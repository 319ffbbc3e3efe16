package io.dualflow.core.plugin;

import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The providers that a program can choose from, by kind and name. */
public final class Plugins {
    /** The version of the SPI that this release offers; see {@link Provider#spiVersion}. */
    private static final int SPI_VERSION = 1;

    private static final Map<Class<? extends Provider>, String> KINDS = Map.of(
            OperatorProvider.class,
            "operator",
            RegularizerProvider.class,
            "regularizer",
            IntegratorProvider.class,
            "integrator",
            StoppingRuleProvider.class,
            "stopping rule",
            ModalityProvider.class,
            "modality",
            CorrectionProvider.class,
            "correction");

    private final List<Provider> providers;

    private Plugins(List<Provider> providers) {
        this.providers = providers;
    }

    /** Returns every provider that {@code ServiceLoader} finds on the module path and the class path. */
    public static Plugins load() {
        List<Provider> found = new ArrayList<>();
        KINDS.keySet().forEach(kind -> ServiceLoader.load(kind).forEach(found::add));
        return of(found);
    }

    /** Returns these providers. */
    public static Plugins of(Collection<? extends Provider> providers) {
        List<Provider> sorted = new ArrayList<>(providers);
        sorted.sort(Comparator.comparing(Provider::name));
        return new Plugins(List.copyOf(sorted));
    }

    /** Returns the providers of one kind, or all for {@code Provider.class}, sorted by name. */
    public <P extends Provider> List<P> all(Class<P> kind) {
        return providers.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /**
     * Returns the provider of this kind and name. A clash of names is an error only here, so it stops no other work.
     *
     * @throws InputException if there is none, or more than one
     */
    public <P extends Provider> P get(Class<P> kind, String name) {
        String noun = KINDS.getOrDefault(kind, "plugin");
        List<P> candidates = all(kind);
        List<P> named = candidates.stream()
                .filter(provider -> provider.name().equals(name))
                .toList();
        if (named.isEmpty()) {
            List<String> known =
                    candidates.stream().map(Provider::name).distinct().toList();
            throw new InputException("There is no " + noun + " '" + name + "'. "
                    + (known.isEmpty() ? "Add a jar that provides it." : Spelling.advice(name, known)));
        }
        if (named.size() > 1) {
            throw new InputException("The " + noun + " '" + name + "' is provided more than once, by "
                    + named.stream().map(Plugins::origin).collect(Collectors.joining(" and "))
                    + ". Remove one, or rename it.");
        }
        P provider = named.get(0);
        if (provider.spiVersion() > SPI_VERSION) {
            throw new InputException("The " + noun + " '" + name + "' from " + origin(provider) + " needs version "
                    + provider.spiVersion() + " of the SPI, but this DualFlow offers " + SPI_VERSION
                    + ". Upgrade DualFlow, or use an older build of the plugin.");
        }
        return provider;
    }

    /** Makes an operator whose sizes are all given. */
    public Operator operator(Choice choice) {
        OperatorProvider provider = get(OperatorProvider.class, choice.name());
        return provider.create(Arguments.of(provider, choice.values()), Optional.empty());
    }

    /** Returns the name of the jar or folder that an object's class came from. */
    public static String origin(Object plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return plugin.getClass().getName();
        }
        String path = URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
        return path.endsWith("/") ? path : path.substring(path.lastIndexOf('/') + 1);
    }
}
