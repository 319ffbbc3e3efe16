package io.dualflow.stoppingrules;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import java.util.Locale;

/**
 * Tells a residual that will never reach its target from one that only pauses. Between two well separated singular
 * values the residual is flat too, but there its fall over each doubling of time grows; on a floor it does not.
 */
record Stall(double lipschitz, RunState state) {
    /**
     * The multiple of its least value that Θ must reach. It does so once the residual has stood still for that factor
     * of time.
     */
    private static final double RISE = 50;

    /** The same multiple where Θ has no minimum, or the residual does not move at all. */
    private static final double PATIENCE_WHEN_FLAT = 1e4;

    /** In doublings of time at the present pace: a target that is further away counts as out of reach. */
    private static final double DOUBLINGS = 8;

    /** On a pause the fall doubles with the time; noise in a fall that is really steady stays below this factor. */
    private static final double QUICKENING = 1.3;

    private static final double ROUNDING = 1e-9;

    /** At the last look, which comes each time that t has doubled. */
    private static final Slot<Double> TIME = Slot.real("time", 0);

    private static final Slot<Double> RESIDUAL = Slot.real("residual", Double.NaN);
    private static final Slot<Double> FALL = Slot.real("fall", 0);

    boolean isReached(Snapshot now, ThetaMinimum valley, double target) {
        double since = state.get(TIME);
        if (now.time() < Math.max(2 * since, 1 / lipschitz)) {
            return false;
        }
        double doublings = since == 0 ? 1 : Math.log(now.time() / since) / Math.log(2);
        double fall = Math.log(state.find(RESIDUAL).orElse(now.residual()) / now.residual()) / doublings;
        double earlierFall = state.get(FALL);
        state.set(TIME, now.time());
        state.set(RESIDUAL, now.residual());
        state.set(FALL, fall);
        double floor = valley.bottom().map(valley::theta).orElse(RISE * now.residual() * now.residual() / lipschitz);
        boolean flat = Math.abs(fall) < ROUNDING;
        return valley.theta(now) >= (flat ? PATIENCE_WHEN_FLAT : RISE) * floor
                && (flat || fall <= QUICKENING * Math.max(earlierFall, 0))
                && Math.log(now.residual() / target) > DOUBLINGS * fall;
    }

    static String explain(double residual, double noise) {
        return String.format(
                Locale.ROOT,
                "The residual has levelled off at %.4g, above the noise level %.4g. Either that level is too small, or"
                        + " the model is wrong: check the geometry (center, angles), the kernel or PSF, the bounds, and"
                        + " the data for outliers. The result is the state where the fit stopped paying.",
                residual,
                noise);
    }
}
