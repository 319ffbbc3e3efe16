/** Rules that pick the time to stop, offered only as services. */
module io.dualflow.stoppingrules {
    requires io.dualflow.core;
    requires commons.math3;

    provides io.dualflow.core.plugin.StoppingRuleProvider with
            io.dualflow.stoppingrules.APrioriProvider,
            io.dualflow.stoppingrules.DiscrepancyProvider,
            io.dualflow.stoppingrules.HeuristicProvider,
            io.dualflow.stoppingrules.HoldoutProvider,
            io.dualflow.stoppingrules.AutoProvider;
}
