package io.dualflow.app.plugins;

import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Every reader is asked about every file, so this keeps a bad one from stopping work on other formats. */
public final class Readers {
    private Readers() {}

    /** Returns the first reader of each name, with a warning for any other. */
    public static List<ArrayReader> usable(Collection<ArrayReader> readers) {
        Map<String, ArrayReader> byName = new LinkedHashMap<>();
        for (ArrayReader reader : readers) {
            ArrayReader first = byName.putIfAbsent(reader.name(), reader);
            if (first != null) {
                LoggerFactory.getLogger(Readers.class)
                        .warn(
                                "The reader '{}' from {} is not used, since {} has one of that name. Remove one, or"
                                        + " rename it.",
                                reader.name(),
                                Plugins.origin(reader),
                                Plugins.origin(first));
            }
        }
        byName.replaceAll((name, reader) -> isOutside(reader) ? new Shielded(reader) : reader);
        return List.copyOf(byName.values());
    }

    /** Returns whether a provider or a reader was loaded from a plugin jar. */
    public static boolean isOutside(Object plugin) {
        ClassLoader loader = plugin.getClass().getClassLoader();
        return loader != null && PluginLoader.pluginOf(loader.getName()).isPresent();
    }

    private record Shielded(ArrayReader reader) implements ArrayReader {
        @Override
        public String name() {
            return reader.name();
        }

        @Override
        public boolean recognizes(Path file, byte[] head) {
            try {
                return reader.recognizes(file, head.clone());
            } catch (RuntimeException | LinkageError e) {
                LoggerFactory.getLogger(Readers.class)
                        .warn(
                                "The reader '{}' from {} is passed over for {}: {}",
                                name(),
                                Plugins.origin(reader),
                                file,
                                Faults.explain(e));
                return false;
            }
        }

        @Override
        public ArrayFile open(Path file, ReadOptions options) throws IOException {
            return reader.open(file, options);
        }
    }
}
