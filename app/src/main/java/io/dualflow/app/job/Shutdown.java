package io.dualflow.app.job;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import org.slf4j.LoggerFactory;

/**
 * Turns Ctrl-C and SIGTERM into a request that runs end at their next step, save their state and write their results.
 */
public final class Shutdown {
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
    private static volatile boolean requested;
    private static volatile boolean worthWaiting;

    private Shutdown() {}

    /** Runs the program and exits with its code. */
    public static void exitWith(IntSupplier program) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested = true;
            if (worthWaiting && !EXIT_CODE.isDone()) {
                LoggerFactory.getLogger(Shutdown.class).info("Stopping, to save the run.");
                // Without this the JVM would report the signal, and not that a resumable result was written.
                Runtime.getRuntime().halt(EXIT_CODE.join());
            }
        }));
        int code = 1;
        try {
            code = program.getAsInt();
        } finally {
            EXIT_CODE.complete(code);
        }
        System.exit(code);
    }

    /** Says that from now on there is work to save. */
    static void protect() {
        worthWaiting = true;
    }

    /** Returns whether the process has been asked to end. */
    static boolean isRequested() {
        return requested;
    }
}
