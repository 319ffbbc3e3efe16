package io.dualflow.app.cli;

import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import io.dualflow.app.plugins.Faults;
import io.dualflow.app.plugins.OutsidePlugins;
import io.dualflow.core.InputException;
import io.dualflow.core.PluginException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Tells the user what went wrong. A stack trace is for {@code --verbose} alone. */
final class Failure {
    private Failure() {}

    /** If a name or a format was not found, adds why each plugin that may have held it was not loaded. */
    static RuntimeException withCauses(InputException refusal, List<OutsidePlugins.Fault> faults) {
        String message = String.valueOf(refusal.getMessage());
        Matcher unknown = Pattern.compile(
                        "There is no (?:operator|regularizer|integrator|stopping rule|modality|correction|command|plugin) '(.*?)'|none of the known formats")
                .matcher(message);
        if (!unknown.find()) {
            return refusal;
        }
        List<String> causes = faults.stream()
                .filter(fault ->
                        fault.name().map(name -> name.equals(unknown.group(1))).orElse(true))
                .map(OutsidePlugins.Fault::message)
                .toList();
        return causes.isEmpty()
                ? refusal
                : new PluginException(
                        message + " A plugin that failed to load may hold it:\n  " + String.join("\n  ", causes));
    }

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
        Optional<String> blame = Faults.blame(cause);
        if (blame.isPresent()) {
            System.err.println("error: " + blame.get());
            return Cli.FAULT;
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
