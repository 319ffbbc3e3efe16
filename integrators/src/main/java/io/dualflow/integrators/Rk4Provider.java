package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.Tableau;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

/** The classical Runge–Kutta method, as in the paper. Its cost grows with {@code t}; {@code rkc} is far cheaper. */
public final class Rk4Provider implements IntegratorProvider {
    private static final Tableau CLASSICAL = new Tableau(
            4, new double[][] {{0.5}, {0, 0.5}, {0, 0, 1}}, new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0});

    @Override
    public String name() {
        return "rk4";
    }

    @Override
    public String description() {
        return "The classical fourth-order Runge-Kutta method with a fixed step.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Tableau.STEP);
    }

    @Override
    public Integrator create(Arguments arguments, double lipschitz) {
        return CLASSICAL.fixedStep(arguments, lipschitz);
    }
}
