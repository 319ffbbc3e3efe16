/** Spaces, the SPIs, plugin lookup, the defaults and the solver. */
module io.dualflow.core {
    requires static transitive org.jspecify;
    requires org.slf4j;

    exports io.dualflow.core;
    exports io.dualflow.core.kernel;
    exports io.dualflow.core.plugin;

    uses io.dualflow.core.plugin.OperatorProvider;
    uses io.dualflow.core.plugin.RegularizerProvider;
    uses io.dualflow.core.plugin.IntegratorProvider;
    uses io.dualflow.core.plugin.StoppingRuleProvider;
    uses io.dualflow.core.plugin.ModalityProvider;
    uses io.dualflow.core.plugin.CorrectionProvider;
}
