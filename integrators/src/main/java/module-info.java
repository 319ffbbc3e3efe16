/** Time steppers for the flow, offered only as services. */
module io.dualflow.integrators {
    requires io.dualflow.core;
    requires ejml.core;
    requires ejml.ddense;

    provides io.dualflow.core.plugin.IntegratorProvider with
            io.dualflow.integrators.EulerProvider,
            io.dualflow.integrators.Rk4Provider,
            io.dualflow.integrators.Rk45Provider,
            io.dualflow.integrators.RkcProvider,
            io.dualflow.integrators.NesterovProvider,
            io.dualflow.integrators.ImplicitProvider;
}
