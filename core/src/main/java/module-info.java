/** Spaces, the four SPIs, plugin lookup and the solver. */
module io.dualflow.core {
    requires static transitive org.jspecify;

    exports io.dualflow.core;
}
