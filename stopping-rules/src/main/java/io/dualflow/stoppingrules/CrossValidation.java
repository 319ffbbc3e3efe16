package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Trajectory;
import java.util.Locale;
import java.util.Optional;

/**
 * Generalized cross-validation along the flow. {@code ‖r‖/(1 − df/m)} estimates how well the fit would predict a sample
 * that it had not seen: it is holding out every sample in turn, with less scatter than holding out a few, and it
 * survives model error, which keeps the residual from ever reaching the noise.
 *
 * <p>The score misleads on a system that is not ill-posed at all, which {@link WellPosed} tells.
 */
record CrossValidation(double patience, double lipschitz, MisfitCheck check) implements StoppingRule {
    /** Kim and Gu's (2004) factor on df. The plain score is flat past its minimum, where the error in x is not. */
    private static final double INFLATION = 1.4;

    /** Fitted noise scatters by {@code √(2 df)}; four times that is charged, lest a lucky component pass for signal. */
    private static final double SCATTER = 4 * Math.sqrt(2);

    /**
     * The largest factor by which both charges raise the score. With it, a well-posed problem can use all its freedom.
     */
    private static final double MOST_CAUTION = 4;

    /** Texture alone can make the noise estimate too high by this factor. */
    private static final double CLEARLY_BELOW = 4;

    private static final Slot<Double> LEAST_PLAIN = Slot.real("least-plain", Double.POSITIVE_INFINITY);
    /** At the best state: whether the score could not choose, and the degrees of freedom. */
    private static final Slot<Boolean> BLIND = Slot.flag("blind");

    private static final Slot<Double> USED = Slot.real("used", 0);

    @Override
    public Decision observe(Trajectory trajectory, RunState state) {
        Snapshot now = trajectory.now();
        DegreesOfFreedom freedom = new DegreesOfFreedom(trajectory, state.child("freedom"));
        double samples = freedom.samples();
        double used = freedom.used();
        double left = 1 - used / samples;
        double cautious = 1 - (INFLATION * used + SCATTER * Math.sqrt(used)) / samples;
        double score = now.residual() / Math.max(cautious, left / MOST_CAUTION);
        double plain = now.residual() / left;
        state.set(LEAST_PLAIN, Math.min(plain, state.get(LEAST_PLAIN)));

        Search search = Search.ofSingleStates(patience, samples, lipschitz, state.child("search"));
        boolean over = search.add(now, score);
        double noise = trajectory.noise();
        double rise = plain / state.get(LEAST_PLAIN);
        WellPosed wellPosed = new WellPosed(lipschitz, state.child("well-posed"));
        boolean blind = WellPosed.isBlind(search.best(), now, noise, rise);
        if (blind) {
            search.accept(now, score);
        }
        Snapshot best = search.best();
        if (best.time() == now.time()) {
            state.set(BLIND, blind);
            state.set(USED, used);
        }
        double first = search.firstResidual();
        boolean rough = MisfitCheck.isRough(noise, first);
        double leftover = rough || best.residual() > MisfitCheck.CLEARLY_ABOVE * noise ? best.residual() / first : 0;
        boolean goesOn = wellPosed.keepsSearching(now, leftover, rough, rise, left);
        WellPosed.Limit limit = wellPosed.limit(trajectory, best, state.get(USED));
        if (limit == WellPosed.Limit.REACHED) {
            return check.on(
                            now,
                            noise,
                            first,
                            "Stopping early would change little, so the flow went on to its limit, a least-squares answer.")
                    .withDetail("decidedBy", "least-squares");
        }
        if (now.residual() <= Search.CLOSE_FIT * first) {
            return Decision.stop(now, "The data are fitted to five digits.").withDetail("decidedBy", "close-fit");
        }
        if (over && !blind && !goesOn && limit != WellPosed.Limit.AHEAD) {
            return conclude(best, noise, first, state).withScore(score);
        }
        if (freedom.hasManySamples() && !rough) {
            if (now.residual() <= MisfitCheck.CLEAN * first) {
                return Decision.stop(
                                now, "The data are fitted to four digits, which is past the noise of any instrument.")
                        .withDetail("decidedBy", "close-fit");
            }
            Optional<Snapshot> fallback = new Runaway(lipschitz, state.child("runaway")).fallback(now, noise);
            if (fallback.isPresent() && best.time() > fallback.get().time()) {
                return Decision.stop(
                                fallback.get(), "(t + a) |r|^2 was least here, and after it the solution ran away.")
                        .withDetail("decidedBy", "heuristic")
                        .withWarning(
                                "The solution swells while the fit hardly gains, as it does on correlated noise, so an earlier state is returned. If you know the noise level, give it.");
            }
        }
        return Decision.proceed(best).withScore(score);
    }

    private Decision conclude(Snapshot best, double noise, double first, RunState state) {
        boolean blind = state.get(BLIND);
        Decision decision = check.on(
                        best,
                        noise,
                        first,
                        blind
                                ? "Cross-validation could not choose, so the fit went on until it neared the noise estimate."
                                : "Cross-validation found that going on would fit more noise than signal.")
                .withDetail("decidedBy", blind ? "noise-estimate" : "cross-validation")
                .withDetail("degreesOfFreedom", state.get(USED));
        return MisfitCheck.canJudge(best, noise, first) && CLEARLY_BELOW * best.residual() < noise
                ? decision.withWarning(String.format(
                        Locale.ROOT,
                        "The residual is only %.2g of the estimated noise. That is harmless if the data are rough by nature. If their noise is correlated, some of it has been fitted: give its level.",
                        best.residual() / noise))
                : decision;
    }
}
