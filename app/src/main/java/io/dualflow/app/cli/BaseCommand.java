package io.dualflow.app.cli;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import io.dualflow.app.job.ProgressBar;
import io.dualflow.app.plugins.OutsidePlugins;
import io.dualflow.core.InputException;
import io.dualflow.core.kernel.Parallel;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that every command has, and the wiring that it runs in. */
@Command(sortOptions = false)
abstract class BaseCommand {
    @Option(
            names = "--plugins",
            paramLabel = "JAR|DIR",
            description = "Loads a plugin, or a folder of them; repeatable.")
    private List<Path> plugins = new ArrayList<>();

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
        List<Path> paths = pluginPaths();
        if (paths.isEmpty()) {
            return run(wiring);
        }
        OutsidePlugins outside = new OutsidePlugins(paths);
        try {
            return run(wiring, outside);
        } catch (InputException e) {
            throw Failure.withCauses(e, outside.faults());
        }
    }

    private int run(Module... modules) {
        Injector injector = Guice.createInjector(modules);
        return Parallel.withThreads(threads, () -> run(injector));
    }

    /** Returns the plugin jars and folders of the flag, of the environment and of the distribution. */
    final List<Path> pluginPaths() {
        List<Path> paths = new ArrayList<>();
        for (Path path : plugins) {
            if (!Files.exists(path)) {
                throw new InputException("--plugins names " + path + ", but there is no such jar or folder.");
            }
            paths.add(path.toAbsolutePath());
        }
        for (String entry : System.getenv().getOrDefault("DUALFLOW_PLUGINS", "").split(File.pathSeparator, -1)) {
            if (!entry.isBlank()) {
                paths.add(Path.of(entry).toAbsolutePath());
            }
        }
        String installed = System.getProperty("dualflow.plugins");
        if (installed != null && OutsidePlugins.anyIn(Path.of(installed))) {
            paths.add(Path.of(installed).toAbsolutePath());
        }
        return List.copyOf(paths);
    }

    /** Java can only tell whether standard output is a terminal, so the launcher says whether standard error is. */
    final ProgressBar progress() {
        return new ProgressBar(!quiet && Boolean.getBoolean("dualflow.terminal") ? System.err : null);
    }
}
