package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.Tableau;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** Euler's method, which turns the flow into Landweber's iteration. The residual provably falls for {@code hL ≤ 2}. */
public final class EulerProvider implements IntegratorProvider {
    private static final Tableau EULER = new Tableau(1, new double[0][], new double[] {1});

    @Override
    public String name() {
        return "euler";
    }

    @Override
    public String description() {
        return "Euler's method with a fixed step: Landweber's iteration.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Tableau.STEP);
    }

    @Override
    public Integrator create(Arguments arguments, double lipschitz) {
        return EULER.fixedStep(arguments, lipschitz);
    }
}
