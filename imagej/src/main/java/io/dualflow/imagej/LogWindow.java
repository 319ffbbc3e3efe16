package io.dualflow.imagej;

import ij.IJ;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Pattern;

/** Shows what DualFlow logs in ImageJ's Log window. */
final class LogWindow extends Handler {

    /** Held here, since a logger that nobody holds forgets its handlers. */
    private static final Logger OURS = Logger.getLogger("io.dualflow");

    private static final Pattern LONG_NUMBER = Pattern.compile("(\\.\\d{5})\\d+");

    private LogWindow() {}

    static synchronized void listen() {
        Arrays.stream(OURS.getHandlers()).forEach(OURS::removeHandler);
        OURS.setUseParentHandlers(false);
        OURS.addHandler(new LogWindow());
    }

    static void tell(String text) {
        IJ.log(Command.TITLE + ": " + Command.reworded(text));
    }

    static void detail(String name, Object value) {
        if (value instanceof List<?> entries) {
            entries.forEach(entry -> detail(name, entry));
        } else {
            tell("  " + name + ": "
                    + LONG_NUMBER.matcher(value.toString()).replaceAll("$1").replaceAll("[{}]", ""));
        }
    }

    static void warn(String text) {
        tell("warning: " + text);
    }

    @Override
    public void publish(LogRecord entry) {
        tell((entry.getLevel().equals(Level.INFO) ? "" : "warning: ") + entry.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
