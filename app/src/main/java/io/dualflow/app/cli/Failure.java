package io.dualflow.app.cli;

import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import io.dualflow.core.InputException;
import io.dualflow.core.PluginException;
import java.util.Arrays;
import org.slf4j.LoggerFactory;

/** Tells the user what went wrong. A stack trace is for {@code --verbose} alone. */
final class Failure {
    private Failure() {}

    /** Prints the message, and returns the exit code. */
    static int report(Throwable thrown) {
        boolean wrapped = thrown instanceof ProvisionException || thrown instanceof CreationException;
        Throwable cause = wrapped && thrown.getCause() != null ? thrown.getCause() : thrown;
        LoggerFactory.getLogger(Failure.class).debug("The command failed.", thrown);
        if (cause instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            System.err.println("error: The problem needs more than the Java heap of " + megabytes + " MB. Give it more,"
                    + " such as JAVA_OPTS=-Xmx" + (3 * megabytes / 1024 + 1) + "g, or use fewer --threads.");
            return Cli.BAD_INPUT;
        }
        if (cause instanceof InputException || cause instanceof PluginException) {
            System.err.println("error: " + cause.getMessage());
            return cause instanceof InputException ? Cli.BAD_INPUT : Cli.FAULT;
        }
        StackTraceElement[] trace = cause.getStackTrace();
        String place = Arrays.stream(trace)
                .filter(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*"))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        System.err.println("error: This is a fault of DualFlow or of a plugin: " + cause + place
                + ". Add --verbose for the stack trace.");
        return Cli.FAULT;
    }
}
