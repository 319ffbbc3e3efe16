package io.dualflow.app.cli;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import io.dualflow.app.job.Progress;
import io.dualflow.core.InputException;
import io.dualflow.core.kernel.Parallel;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that every command has, and the wiring that it runs in. */
@Command(sortOptions = false)
abstract class BaseCommand {
    @Option(names = "--threads", paramLabel = "N", description = "The threads to use; all cores by default.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Shows no progress, only results and warnings.")
    private boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            description = "Logs what is decided, and the stack trace of an error.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    /** Does the work, and returns the exit code. */
    abstract int run(Injector injector);

    final int call(Module wiring) {
        Logging.setLevel(quiet, verbose);
        if (threads < 1 || threads > 1024) {
            throw new InputException("--threads is " + threads + ", but must be from 1 to 1024.");
        }
        Injector injector = Guice.createInjector(wiring);
        return Parallel.withThreads(threads, () -> run(injector));
    }

    /** Returns the plugin jars in use, for a cluster. */
    final List<Path> pluginPaths() {
        return List.of();
    }

    /** Java can only tell whether standard output is a terminal, so the launcher says whether standard error is. */
    final Progress progress() {
        return new Progress(!quiet && Boolean.getBoolean("dualflow.terminal") ? System.err : null);
    }
}
