package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.VectorField;

/**
 * The damped first-order Runge–Kutta–Chebyshev method. With {@code s} stages, {@code w₀ = 1 + η/s²} and
 * {@code w₁ = Tₛ(w₀)/Tₛ′(w₀)}, a mode of rate {@code μ} is multiplied by {@code Tₛ(w₀ − w₁hμ)/Tₛ(w₀)}, which is small
 * for all {@code hμ} up to {@code (1 + w₀)/w₁ ≈ s²}.
 *
 * <p>That argument is linear, so a step after which the residual is larger is taken again at half the length. Once
 * the residual is down to rounding it rises and falls at random, and a rise that rounding explains is let pass.
 */
record Chebyshev(double shortest, double growth, double lipschitz) implements Integrator {
    /** η. Every step cuts the stiff modes to a quarter, which keeps them from the residual. */
    private static final double DAMPING = 2;

    /** Rounding errors grow as s², and a rule sees the run only between steps. */
    private static final int MOST_STAGES = 10_000;

    /** A rise this small is rounding, on a stretch where the residual stands still. */
    private static final double ROUNDING = 1e-10;

    /** Twice the last step that was accepted. */
    private static final Slot<Double> TRUSTED = Slot.real("trusted", Double.POSITIVE_INFINITY);

    /** A residual can be down to rounding only below this share of the first. Single precision leaves about 10⁻⁶. */
    private static final double MOST_ROUNDING = 1e-5;

    private static final Slot<Double> FIRST_SPEED = Slot.real("first-speed", 0);

    /**
     * The level of rounding: where a single stage, which in exact arithmetic always lowers the residual, has raised it.
     */
    private static final Slot<Double> FLOOR = Slot.real("floor", 0);

    @Override
    public double advance(VectorField field, Point from, double[] next, RunState state) {
        double speed = field.space().norm(from.rate());
        double[] rate = state.scratch("rate", next.length);
        double wanted = Math.min(Math.max(shortest, growth * from.time()), reach(MOST_STAGES) / lipschitz);
        double step = Math.min(wanted, state.get(TRUSTED));
        state.set(FIRST_SPEED, Math.max(speed, state.get(FIRST_SPEED)));
        while (true) {
            int stages = stages(field, from, step, next, state);
            field.evaluate(next, rate);
            double reached = field.space().norm(rate);
            double low = MOST_ROUNDING * state.get(FIRST_SPEED);
            boolean rose =
                    !(reached <= Math.max(speed * (1 + ROUNDING), Math.min(stages * stages * state.get(FLOOR), low)));
            if (rose && stages == 1 && reached < low) {
                state.set(FLOOR, 2 * reached);
            }
            if (!rose || stages == 1) {
                state.set(TRUSTED, 2 * step);
                return step;
            }
            step /= 2;
        }
    }

    /** Writes the end of one step, and returns the number of its stages. */
    private int stages(VectorField field, Point from, double step, double[] next, RunState state) {
        int stages = (int) Math.max(1, Math.sqrt(step * lipschitz / 2));
        while (reach(stages) < step * lipschitz) {
            stages++;
        }
        double w0 = w0(stages);
        double w1 = w1(stages);
        double[] rate = state.scratch("rate", next.length);
        // The recurrence runs on the change from stage to stage, which is small beside λ and so keeps its digits.
        double[] change = state.scratch("change", next.length);
        for (int i = 0; i < next.length; i++) {
            change[i] = step * w1 / w0 * from.rate()[i];
            next[i] = from.dual()[i] + change[i];
        }
        double older = 1;
        double old = w0;
        for (int stage = 2; stage <= stages; stage++) {
            double chebyshev = 2 * w0 * old - older;
            double carry = older / chebyshev;
            double push = 2 * step * w1 * old / chebyshev;
            field.evaluate(next, rate);
            for (int i = 0; i < next.length; i++) {
                change[i] = carry * change[i] + push * rate[i];
                next[i] += change[i];
            }
            older = old;
            old = chebyshev;
        }
        return stages;
    }

    /** Returns the largest {@code hL} that so many stages damp. */
    private static double reach(int stages) {
        return (1 + w0(stages)) / w1(stages);
    }

    private static double w0(int stages) {
        return 1 + DAMPING / ((double) stages * stages);
    }

    /** From {@code Tₛ(cosh a) = cosh sa}. */
    private static double w1(int stages) {
        double excess = w0(stages) - 1;
        double sinh = Math.sqrt(excess * (2 + excess));
        return sinh / (stages * Math.tanh(stages * Math.log1p(excess + sinh)));
    }

    @Override
    public int order() {
        return 1;
    }
}
