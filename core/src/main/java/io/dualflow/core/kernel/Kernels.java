package io.dualflow.core.kernel;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses, once, between the Vector API kernels and their plain twins. */
public final class Kernels {
    private static final boolean VECTORIZED = choose();

    private Kernels() {}

    /**
     * Returns whether code that uses {@code jdk.incubator.vector} may be loaded. Keep such code in a class of its
     * own. {@code -Ddualflow.kernels=scalar} turns it off.
     */
    public static boolean vectorized() {
        return VECTORIZED;
    }

    private static boolean choose() {
        Logger log = LoggerFactory.getLogger(Kernels.class);
        if ("scalar".equals(System.getProperty("dualflow.kernels"))) {
            log.debug("Plain kernels, as dualflow.kernels asks.");
            return false;
        }
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            log.info("Plain kernels. For the faster ones, start Java with --add-modules jdk.incubator.vector.");
            return false;
        }
        log.debug("Vector kernels, since jdk.incubator.vector is present.");
        return true;
    }
}
