package io.dualflow.core;

import java.util.Arrays;

/**
 * The paper's equation for one set of data, {@code x = ∇R*(A*λ)} and {@code λ′ = y − A x}, and the point reached on
 * it. Weights and a preconditioner enter as a metric {@code S}: the flow is then that of {@code S A x = S y}.
 */
final class Flow implements VectorField {
    private final Operator operator;
    private final Operator metric;
    private final Data data;
    private final Regularizer regularizer;
    private final Integrator integrator;
    private final RunState state;
    private final RunState spareWarmStart = new RunState();
    private final double[] xi;
    private final double[] misfit;
    private final double[] lastDual;
    private final double[] lastRate;
    private boolean lastIsKnown;

    Flow(
            Operator operator,
            Operator metric,
            Data data,
            Regularizer regularizer,
            Integrator integrator,
            RunState state) {
        this.operator = operator;
        this.metric = metric;
        this.data = data;
        this.regularizer = regularizer;
        this.integrator = integrator;
        this.state = state;
        xi = new double[operator.domain().size()];
        misfit = new double[operator.range().size()];
        lastDual = new double[space().size()];
        lastRate = new double[space().size()];
        if (Double.isNaN(state.get("residual", Double.NaN))) {
            arrive(0);
        }
    }

    @Override
    public Space space() {
        return metric.range();
    }

    @Override
    public void evaluate(double[] dual, double[] rate) {
        if (!lastIsKnown || !Arrays.equals(dual, lastDual)) {
            double[] fit = fit();
            primal(dual, solution(), fit, state.child("regularizer"));
            double[] y = data.values();
            for (int i = 0; i < y.length; i++) {
                misfit[i] = y[i] - fit[i];
            }
            metric.apply(misfit, lastRate);
            System.arraycopy(dual, 0, lastDual, 0, lastDual.length);
            lastIsKnown = true;
        }
        System.arraycopy(lastRate, 0, rate, 0, lastRate.length);
    }

    private void primal(double[] dual, double[] x, double[] fit, RunState warmStart) {
        metric.adjoint(dual, misfit);
        operator.adjoint(misfit, xi);
        regularizer.conjugateGradient(xi, x, warmStart);
        operator.apply(x, fit);
    }

    /** Takes one step. */
    void advance() {
        Integrator.Point from = point("previous-dual", "previous-rate", time());
        System.arraycopy(vector("dual"), 0, from.dual(), 0, from.dual().length);
        System.arraycopy(vector("rate"), 0, from.rate(), 0, from.rate().length);
        state.set("previous-time", from.time());
        double step = integrator.advance(this, from, vector("dual"), state.child("integrator"));
        if (!(step > 0)) {
            throw new PluginException("The integrator " + integrator.getClass().getName() + " took a step of " + step
                    + ", but advance() must return a positive time.");
        }
        arrive(from.time() + step);
    }

    private void arrive(double time) {
        evaluate(vector("dual"), vector("rate"));
        // A resumed run starts with an empty cache, and must do just what an undisturbed one does.
        lastIsKnown = false;
        state.set("time", time);
        state.set("residual", data.distance(operator.range(), fit()));
    }

    Snapshot now() {
        return new Snapshot(time(), state.get("residual", Double.NaN), vector("dual"), solution(), fit());
    }

    Snapshot at(double time) {
        if (time == time()) {
            return now();
        }
        if (!(time >= previousTime() && time < time())) {
            throw new IllegalArgumentException("The time " + time + " is outside the last step, from " + previousTime()
                    + " to " + time() + ". Keep earlier states with Snapshot.keepIn().");
        }
        double[] dual = state.scratch("inside-dual", lastDual.length);
        integrator.interpolate(
                point("previous-dual", "previous-rate", previousTime()),
                point("dual", "rate", time()),
                time,
                dual,
                state.child("integrator"));
        // On a copy of the warm start, so that looking does not change the run.
        spareWarmStart.mirror(state.child("regularizer"));
        return look(time, dual, spareWarmStart);
    }

    /** Returns the state that belongs to any {@code λ}. */
    Snapshot look(double time, double[] dual, RunState warmStart) {
        double[] x = state.scratch("inside-solution", xi.length);
        double[] fit = state.scratch("inside-fit", misfit.length);
        primal(dual, x, fit, warmStart);
        return new Snapshot(time, data.distance(operator.range(), fit), dual, x, fit);
    }

    double time() {
        return state.get("time", 0);
    }

    double previousTime() {
        return state.get("previous-time", 0);
    }

    /** Returns {@code ‖λ′‖}: the residual in the metric, which never rises along the exact flow. */
    double speed() {
        return space().norm(vector("rate"));
    }

    private Integrator.Point point(String dual, String rate, double time) {
        return new Integrator.Point(time, vector(dual), vector(rate));
    }

    private double[] vector(String name) {
        return state.array(name, lastDual.length);
    }

    private double[] solution() {
        return state.array("solution", xi.length);
    }

    private double[] fit() {
        return state.array("fit", misfit.length);
    }
}
