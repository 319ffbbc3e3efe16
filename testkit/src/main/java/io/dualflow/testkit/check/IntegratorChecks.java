package io.dualflow.testkit.check;

import io.dualflow.core.Integrator;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.VectorField;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The promises of {@link Integrator}. The factory takes the Lipschitz constant. */
record IntegratorChecks(Function<Double, Integrator> factory) {
    private static final int REFINEMENTS = 8;

    /** Errors below this are rounding, and show no order. */
    private static final double ROUNDING = 1e-13;

    private static final double ORDER_MARGIN = 0.35;

    /** The cubic through both ends is the best that needs no further evaluations, so no more is asked. */
    private static final int HERMITE = 4;

    private static final double[] TARGETS = {1.2, -0.5, 0.8, 0.3};
    private static final double[] RATES = {1, 0.8, 0.5, 0.1};

    /** {@code λ′ = μ tanh(c − λ)}, a nonlinear gradient flow with {@code sinh(c − λ) = sinh(c) exp(−μt)}. */
    private record Relaxation(double speed) implements VectorField {
        @Override
        public Space space() {
            return Space.weighted(new int[] {RATES.length}, new double[] {0.5, 1, 2, 1.5});
        }

        @Override
        public void evaluate(double[] dual, double[] rate) {
            Arrays.setAll(rate, i -> speed * RATES[i] * Math.tanh(TARGETS[i] - dual[i]));
        }

        Integrator.Point point(double time, double[] dual) {
            double[] rate = new double[dual.length];
            evaluate(dual, rate);
            return new Integrator.Point(time, dual, rate);
        }

        Integrator.Point start() {
            return point(0, new double[RATES.length]);
        }

        double error(double time, double[] dual) {
            double[] exact = new double[dual.length];
            Arrays.setAll(exact, i -> {
                double sinh = Math.sinh(TARGETS[i]) * Math.exp(-speed * RATES[i] * time);
                return TARGETS[i] - Math.log(sinh + Math.hypot(sinh, 1));
            });
            return Vectors.distance(dual, exact);
        }
    }

    private record Measure(double step, double error) {}

    List<Check> all() {
        // A refusal of the values is for the caller to report, not a broken promise.
        Objects.requireNonNull(factory.apply(1.0), "create() returned null");
        return List.of(
                new Check("inputs are kept and outputs overwritten", this::buffers),
                new Check("the order is as claimed", this::order),
                new Check("the interpolant is accurate", this::interpolant),
                new Check("its steps are stable", this::stability),
                new Check("saved state resumes", this::savedState));
    }

    private static Integrator.Point step(Integrator method, Relaxation flow, Integrator.Point from, RunState state) {
        double[] next = new double[RATES.length];
        double step = method.advance(flow, from, next, state);
        Check.require(
                step > 0 && Double.isFinite(step), "advance() returned %s. Return the time that the step took.", step);
        return flow.point(from.time() + step, next);
    }

    private static double[] inside(
            Integrator method, Integrator.Point from, Integrator.Point to, double time, RunState state) {
        double[] dual = Vectors.unwritten(RATES.length);
        method.interpolate(from, to, time, dual, state);
        return dual;
    }

    private void buffers() {
        Integrator method = factory.apply(1.0);
        Relaxation flow = new Relaxation(1);
        RunState state = new RunState();
        Integrator.Point from = step(method, flow, flow.start(), state);
        Integrator.Point to = step(method, flow, from, state);
        Vectors.requireCleanCall(
                "interpolate()",
                to.dual(),
                RATES.length,
                (dual, out) -> method.interpolate(
                        from, flow.point(to.time(), dual), (from.time() + to.time()) / 2, out, state));
        double[] rate = to.rate().clone();
        Vectors.requireCleanCall(
                "advance()",
                to.dual(),
                RATES.length,
                (dual, out) -> method.advance(flow, new Integrator.Point(to.time(), dual, rate), out, state));
        Check.require(Arrays.equals(rate, to.rate()), "advance() changed from.rate(). Use RunState.scratch().");
    }

    /**
     * Returns the power of the step that an error goes as. The flow is slowed under a fixed Lipschitz constant, which
     * is the same as overstating that constant, and refines a step that the user fixed too.
     */
    private static double power(Function<Relaxation, Measure> experiment) {
        double power = Double.POSITIVE_INFINITY;
        Measure coarse = experiment.apply(new Relaxation(1));
        for (int k = 1; k < REFINEMENTS; k++) {
            Measure fine = experiment.apply(new Relaxation(Math.scalb(1.0, -k)));
            if (!(fine.error() <= ROUNDING) && coarse.step() > 1.5 * fine.step()) {
                power = Math.log(coarse.error() / fine.error()) / Math.log(coarse.step() / fine.step());
            }
            coarse = fine;
        }
        return power;
    }

    private void order() {
        int claimed = factory.apply(1.0).order();
        Check.require(claimed >= 0, "order() is %d. Return 0 for a method that does not follow the flow.", claimed);
        if (claimed == 0) {
            return;
        }
        double local = power(this::firstStep) - 1;
        if (!(local >= claimed - ORDER_MARGIN)) {
            // A multistep method may start with a cruder step, and still have its order over a stretch of time.
            double global = power(this::stretch);
            Check.require(
                    Double.isFinite(global) && global >= claimed - ORDER_MARGIN,
                    "order() is %d, but as the step shrinks the error shows order %.1f. Correct the method's"
                            + " coefficients, or return %d.",
                    claimed,
                    Math.max(0, local),
                    Math.max(0, Math.round(local)));
        }
    }

    private Measure firstStep(Relaxation flow) {
        Integrator.Point to = step(factory.apply(1.0), flow, flow.start(), new RunState());
        return new Measure(flow.speed() * to.time(), flow.error(to.time(), to.dual()));
    }

    private Measure stretch(Relaxation flow) {
        Integrator method = factory.apply(1.0);
        RunState state = new RunState();
        Integrator.Point now = flow.start();
        double longest = 0;
        for (int i = 0; i < 100_000 && flow.speed() * now.time() < 1; i++) {
            Integrator.Point next = step(method, flow, now, state);
            longest = Math.max(longest, next.time() - now.time());
            now = next;
        }
        return new Measure(flow.speed() * longest, flow.error(now.time(), now.dual()));
    }

    private void interpolant() {
        Integrator method = factory.apply(1.0);
        Relaxation flow = new Relaxation(1);
        RunState state = new RunState();
        Integrator.Point from = step(method, flow, flow.start(), state);
        Integrator.Point to = step(method, flow, from, state);
        for (Integrator.Point end : List.of(from, to)) {
            Check.require(
                    Vectors.agree(inside(method, from, to, end.time(), state), end.dual(), 1e-9),
                    "interpolate() misses an end of the step. It must give from.dual() at from.time(), and to.dual() at"
                            + " to.time().");
        }
        int needed = Math.min(method.order(), HERMITE);
        double power = power(this::insideFirstStep);
        Check.require(
                needed == 0 || power >= needed - ORDER_MARGIN,
                "The error of interpolate() goes as the step to the power %.1f, but order %d needs %d. Override it with"
                        + " the cubic that matches dual() and rate() at both ends, or lower order().",
                power,
                method.order(),
                needed);
    }

    private Measure insideFirstStep(Relaxation flow) {
        Integrator method = factory.apply(1.0);
        RunState state = new RunState();
        Integrator.Point to = step(method, flow, flow.start(), state);
        double time = 0.4 * to.time();
        return new Measure(flow.speed() * to.time(), flow.error(time, inside(method, flow.start(), to, time, state)));
    }

    private void stability() {
        for (double lipschitz : new double[] {1, 1e3}) {
            Integrator method = factory.apply(lipschitz);
            Relaxation flow = new Relaxation(lipschitz);
            RunState state = new RunState();
            Integrator.Point now = flow.start();
            double first = flow.space().norm(now.rate());
            for (int i = 0; i < 100_000 && now.time() * lipschitz < 300; i++) {
                now = step(method, flow, now, state);
            }
            double share = flow.space().norm(now.rate()) / first;
            Check.require(
                    !method.isStable() || share < (now.time() * lipschitz < 300 ? 1 : 0.05),
                    "With L = %.0f the flow does not settle: its speed is still %.2g of the first. Make the step a"
                            + " multiple of 1/lipschitz that the method is stable for, or have isStable() say that it"
                            + " is not.",
                    lipschitz,
                    share);
        }
    }

    private void savedState() {
        Integrator method = factory.apply(1.0);
        Relaxation flow = new Relaxation(0.1);
        RunState state = new RunState();
        Integrator.Point now = flow.start();
        for (int i = 0; i < 8; i++) {
            Integrator.Point resumed = step(
                    factory.apply(1.0),
                    flow,
                    flow.point(now.time(), now.dual().clone()),
                    RunState.restore(state.save()));
            now = step(method, flow, now, state);
            Check.require(
                    resumed.time() == now.time() && Vectors.agree(resumed.dual(), now.dual(), 1e-12),
                    "A resumed run takes another step. Keep what outlasts a step in RunState.array() or set(), not in a"
                            + " field or in scratch().");
        }
    }
}
