package io.dualflow.core.internal.flow;

import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.state.StateTree;
import java.util.Arrays;

/**
 * The paper's equation for one set of data: {@code x = ∇R*(A*λ)} and {@code λ′ = y − A x}. The {@link MeasurementModel}
 * says how weights, unknown terms and bounds enter.
 *
 * @param isPlain whether the metric changes nothing
 * @param kappa how far the slack of a bound gives; 0 if there are none
 */
record Equation(
        Operator operator,
        Operator metric,
        MeasurementModel model,
        boolean isPlain,
        double kappa,
        Regularizer regularizer,
        StateTree state) {
    /** As a share of the data. */
    private static final double ROUNDING = 1e-5;

    private static final Slot<Boolean> STARTED = Slot.flag("started");

    /** Returns the space of {@code λ}. */
    Space space() {
        return metric.range();
    }

    /** Moves to {@code λ = 0}, unless the state is that of a run under way. */
    void start(StateTree work) {
        if (!state.get(STARTED)) {
            reset(work);
        }
    }

    /** Moves to {@code λ = 0}, and forgets the warm start. */
    void reset(StateTree work) {
        warmStart().clear();
        evaluate(new double[space().size()], 0, work);
        state.set(STARTED, true);
    }

    /** Moves to the {@code λ} at an offset, and finds {@code λ′} there. Equations can share their work arrays. */
    void evaluate(double[] duals, int offset, StateTree work) {
        System.arraycopy(duals, offset, dual(), 0, dual().length);
        metric.apply(primal(dual(), solution(), fit(), warmStart(), work), rate());
    }

    /**
     * Returns whether the stored {@code λ′} is what this equation makes of the stored fit, but for single precision's
     * rounding.
     */
    boolean fitsItsState() {
        double[] y = model.data().values();
        double[] fit = fit();
        double[] rate = rate();
        double[] misfit = new double[y.length];
        Arrays.setAll(misfit, i -> y[i] - fit[i]);
        double[] difference = new double[rate.length];
        metric.apply(misfit, difference);
        Arrays.setAll(difference, i -> difference[i] - rate[i]);
        double mismatch = space().norm(difference);
        metric.apply(y, difference);
        return !(mismatch > ROUNDING * space().norm(difference));
    }

    /** Returns the state at the {@code λ} last evaluated. */
    Snapshot snapshot(double time) {
        return new Snapshot(time, model.data().distance(operator.range(), fit()), dual(), solution(), fit());
    }

    /**
     * Returns the state at another {@code λ}. It works on a copy of the warm start, so that looking changes nothing.
     */
    Snapshot look(double time, double[] duals, StateTree work) {
        double[] dual = work.scratch("seen-dual", dual().length);
        System.arraycopy(duals, 0, dual, 0, dual.length);
        double[] x = work.scratch("seen-solution", solution().length);
        double[] fit = work.scratch("seen-fit", fit().length);
        work.child("warm-start").mirror(warmStart());
        primal(dual, x, fit, work.child("warm-start"), work);
        return new Snapshot(time, model.data().distance(operator.range(), fit), dual, x, fit);
    }

    /** Returns the misfit, in a work array. */
    private double[] primal(double[] dual, double[] x, double[] fit, StateTree warmStart, StateTree work) {
        double[] pulled = work.scratch("pulled", fit.length);
        double[] xi = work.scratch("xi", x.length);
        metric.adjoint(dual, pulled);
        operator.adjoint(pulled, xi);
        regularizer.conjugateGradient(xi, x, warmStart.front());
        operator.apply(x, fit);
        model.slacken(fit, pulled, kappa);
        model.complete(fit, pulled);
        return pulled;
    }

    private StateTree warmStart() {
        return state.child("regularizer");
    }

    double[] dual() {
        return state.array("dual", space().size());
    }

    double[] rate() {
        return state.array("rate", space().size());
    }

    double[] solution() {
        return state.array("solution", operator.domain().size());
    }

    private double[] fit() {
        return state.array("fit", operator.range().size());
    }
}
