package io.dualflow.app;

import com.google.inject.Guice;
import com.google.inject.Module;
import io.dualflow.app.cli.Cli;
import io.dualflow.app.job.Shutdown;
import io.dualflow.app.problem.ProblemFile;

/** The entry point of the {@code dualflow} command. */
public final class DualFlow {
    private DualFlow() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        // Parsing the command line leaves a core free, on which the classes of Guice and TOML can load meanwhile.
        Thread warmUp = new Thread(() -> {
            Guice.createInjector();
            ProblemFile.value("[1.0, \"\"]");
        });
        warmUp.setDaemon(true);
        warmUp.start();
        Shutdown.exitWith(() -> run(new DualFlowModule(), arguments));
    }

    /**
     * Runs a command with this wiring, which installs or overrides a {@link DualFlowModule}.
     *
     * @return 0 if the rule was met, 1 for a fault of ours or of a plugin, 2 for bad input, 3 if the rule was not met
     */
    public static int run(Module wiring, String... arguments) {
        return Cli.run(wiring, arguments);
    }
}
