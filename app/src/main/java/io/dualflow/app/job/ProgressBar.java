package io.dualflow.app.job;

import java.io.PrintStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bar on one line of the terminal. */
public final class ProgressBar {
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int WIDTH = 24;
    private static final String ERASE_LINE = "\r\033[K";

    private final @Nullable PrintStream terminal;
    private long drawnAt;
    private boolean shown;

    /** Draws on this terminal, or nowhere. */
    public ProgressBar(@Nullable PrintStream terminal) {
        this.terminal = terminal;
    }

    /** Shows how far the work is, from 0 to 1. The text is asked for only when it is time to draw. */
    public synchronized void show(double share, Supplier<String> text) {
        if (terminal != null && (!shown || System.nanoTime() - drawnAt > REDRAW_NANOS)) {
            int filled = (int) Math.max(0, Math.min(WIDTH, share * WIDTH));
            terminal.print(ERASE_LINE + "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + text.get());
            terminal.flush();
            drawnAt = System.nanoTime();
            shown = true;
        }
    }

    /** Takes the bar away. */
    public synchronized void clear() {
        if (terminal != null && shown) {
            terminal.print(ERASE_LINE);
            terminal.flush();
            shown = false;
        }
    }
}
