package io.dualflow.app.plugins;

import com.google.common.base.Throwables;
import io.dualflow.core.InputException;
import io.dualflow.core.PluginException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words what a plugin threw. */
public final class Faults {
    private static final Pattern CLASS_VERSION = Pattern.compile("version (\\d+)\\.");

    /** Java 17 writes class files of version 61. */
    private static final int CLASS_VERSION_OFFSET = 44;

    private Faults() {}

    /** Returns a message that names the jar, if an outside plugin threw this and did not mean to. */
    public static Optional<String> blame(Throwable thrown) {
        for (Throwable cause : Throwables.getCausalChain(thrown)) {
            Optional<StackTraceElement> frame = Arrays.stream(cause.getStackTrace())
                    .filter(place ->
                            PluginLoader.pluginOf(place.getClassLoaderName()).isPresent())
                    .findFirst();
            if (frame.isPresent()) {
                boolean unreadable = thrown instanceof InputException
                        && (cause instanceof IOException || cause instanceof UncheckedIOException);
                return cause instanceof InputException || cause instanceof OutOfMemoryError || unreadable
                        ? Optional.empty()
                        : frame.map(place -> "The plugin "
                                + PluginLoader.pluginOf(place.getClassLoaderName())
                                        .orElseThrow() + " failed in " + place.getClassName() + "."
                                + place.getMethodName() + ", line " + place.getLineNumber() + ": " + explain(cause));
            }
        }
        return Optional.empty();
    }

    /** Returns the cause and the way out. */
    static String explain(Throwable thrown) {
        if (thrown instanceof PluginException) {
            return String.valueOf(thrown.getMessage());
        }
        Throwable cause = Throwables.getRootCause(thrown);
        String message = String.valueOf(cause.getMessage());
        Matcher version = CLASS_VERSION.matcher(message);
        if ((cause instanceof UnsupportedClassVersionError || cause instanceof InvalidModuleDescriptorException)
                && version.find()) {
            int running = Runtime.version().feature();
            return "it was built for Java " + (Integer.parseInt(version.group(1)) - CLASS_VERSION_OFFSET)
                    + ", but this is Java " + running
                    + ". Run DualFlow on that Java, or build the plugin with --release "
                    + running + ".";
        }
        if (cause instanceof LinkageError || cause instanceof ClassNotFoundException) {
            if (message.matches(".*io[./]dualflow[./](core|formats)[./].*")) {
                return "it was built for a newer DualFlow, and needs " + message
                        + ". Upgrade DualFlow, or build the plugin against this one.";
            }
            if (cause instanceof ClassNotFoundException) {
                return "it needs the class " + message + ", which none of its jars holds. " + OutsidePlugins.LIBRARIES;
            }
        }
        return "it threw " + cause + ". Tell its author; --verbose shows the stack trace.";
    }
}
