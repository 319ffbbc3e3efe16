package io.dualflow.integrators;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Space;
import io.dualflow.core.Structure;
import io.dualflow.core.VectorField;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Solves one implicit step, {@code F = Φ(λ⁺) − (λ⁺ − λ)/h = 0}. {@code F} comes from the true field and only its derivative from the low rank,
 * so what that leaves out slows the solve, but does not change the answer.
 */
final class Newton {
    static final Slot<Long> SOLVES = Slot.count("solves");
    static final Slot<Double> FREEDOM = Slot.real("freedom", 0);

    /** {@code ‖F‖²} may be this share of what the step takes off {@code ‖Φ‖²}. Then {@code x} is right to a twentieth of its move. */
    static final double TOLERANCE = 0.01;

    /** A few units in the last place, of {@code Φ} and of the products that {@code λ} enters. */
    private static final double ROUNDING = 1e-15;

    /** A step that takes more iterations than this is tried again at a quarter of its length. */
    private static final int MOST_ITERATIONS = 30;

    /** A line search ends where the slope has fallen to this share. */
    private static final double FLAT = 0.5;

    private final VectorField field;
    private final Space space;
    private final Integrator.Point from;
    private final double lipschitz;
    private final RunState state;
    private final List<Tangent> tangents;
    private final double[] rate;
    private final double[] defect;

    Newton(VectorField field, Integrator.Point from, double lipschitz, RunState state) {
        this.field = field;
        this.from = from;
        this.lipschitz = lipschitz;
        this.state = state;
        space = field.space();
        tangents = field.structure().stream().map(Tangent::new).toList();
        rate = state.scratch("rate", space.size());
        defect = state.scratch("defect", space.size());
    }

    /** Returns the length of the step that it took. */
    double advance(double wanted, double[] next) {
        double step = wanted;
        // An explicit step is stable long before the end of this loop, so only NaN gets there, and the run then reports
        // it.
        while (!converges(step, next) && step > ROUNDING / lipschitz) {
            field.evaluate(from.dual(), rate);
            step /= 4;
        }
        Tangent own = tangents.get(0);
        state.set(
                FREEDOM,
                own.carry(
                        state.array("sensitivity", own.rank() * own.rank()),
                        step * field.structure().get(0).speed()));
        return step;
    }

    private boolean converges(double step, double[] next) {
        System.arraycopy(from.dual(), 0, next, 0, next.length);
        System.arraycopy(from.rate(), 0, defect, 0, next.length);
        double before = space.inner(from.rate(), from.rate());
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] direction = new double[next.length];
            Arrays.setAll(direction, i -> step * defect[i]);
            double stiffest = lipschitz;
            for (int k = 0; k < tangents.size(); k++) {
                Structure equation = field.structure().get(k);
                if (!tangents.get(k).moveTo(equation.solution(), step * equation.speed())) {
                    return false;
                }
                tangents.get(k).solve(direction, k * (next.length / tangents.size()));
                stiffest = Math.max(stiffest, tangents.get(k).trace());
            }
            state.set(SOLVES, state.get(SOLVES) + 1);
            double rounding = ROUNDING * (Math.sqrt(before) + stiffest * (space.norm(next) + space.norm(direction)));
            if (search(
                    step,
                    direction,
                    next,
                    () -> space.norm(defect) <= rounding
                            || space.inner(defect, defect) <= TOLERANCE * (before - space.inner(rate, rate)))) {
                return true;
            }
        }
        return false;
    }

    /** The step minimizes a convex function whose gradient is {@code −F}, so {@code ⟨F, direction⟩} falls along the line, and is 0 at its best. */
    private boolean search(double step, double[] direction, double[] next, BooleanSupplier solved) {
        double[] start = next.clone();
        double first = space.inner(defect, direction);
        double low = 0;
        double high = 1;
        for (int tries = 0; tries < MOST_ITERATIONS; tries++) {
            double share = tries == 0 ? 1 : (low + high) / 2;
            for (int i = 0; i < next.length; i++) {
                next[i] = start[i] + share * direction[i];
            }
            field.evaluate(next, rate);
            for (int i = 0; i < next.length; i++) {
                defect[i] = rate[i] - (next[i] - from.dual()[i]) / step;
            }
            if (solved.getAsBoolean()) {
                return true;
            }
            double slope = space.inner(defect, direction);
            if (Math.abs(slope) <= FLAT * first || (tries == 0 && slope > 0)) {
                break;
            }
            low = slope > 0 ? share : low;
            high = slope > 0 ? high : share;
        }
        return false;
    }
}
