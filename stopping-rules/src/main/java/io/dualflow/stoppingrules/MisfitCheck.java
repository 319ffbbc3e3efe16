package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.Snapshot;
import java.util.Locale;

/**
 * Holds the state that validation chose against the noise estimate. That is too high on rough data, so it never stops a
 * run, but a residual far above it shows that the model does not explain the data.
 */
record MisfitCheck(double maxMisfit) {
    /** A residual above this multiple of the noise estimate is beyond what the estimate's own error explains. */
    static final double CLEARLY_ABOVE = 2;

    /** No scan or photograph is this clean, and on simulated ones each further digit costs minutes. */
    static final double CLEAN = 1e-4;

    /** An estimate above this share of the data says only that neighboring samples are not alike. */
    private static final double ROUGH = 0.5;

    static boolean isRough(double noise, double firstResidual) {
        return noise > ROUGH * firstResidual;
    }

    /** On rough data the estimate is of the signal, and on clean data of rounding: neither can judge the residual. */
    static boolean canJudge(Snapshot best, double noise, double firstResidual) {
        return !isRough(noise, firstResidual) && best.residual() > 10 * CLEAN * firstResidual;
    }

    Decision on(Snapshot best, double noise, double firstResidual, String reason) {
        if (best.time() == 0) {
            return nothingFound(best, noise);
        }
        double misfit = noise > 0 ? best.residual() / noise : 1;
        boolean judged = canJudge(best, noise, firstResidual);
        Decision decision = judged && misfit > maxMisfit
                ? Decision.stall(best, Stall.explain(best.residual(), noise))
                : Decision.stop(best, reason);
        if (judged && misfit > CLEARLY_ABOVE && misfit <= maxMisfit) {
            decision = decision.withWarning(String.format(
                    Locale.ROOT,
                    "The fit leaves %.2g%% of the data, which is %.1f times their estimated noise, and going on does not help. Check the geometry, the kernel or the PSF, and look in the report for structure in what is left over.",
                    100 * best.residual() / firstResidual,
                    misfit));
        }
        return decision.withDetail("residualOverNoise", misfit);
    }

    /** An empty slice of a scan rightly gives the start; data that clearly hold more than noise do not. */
    static Decision nothingFound(Snapshot start, double noise) {
        String reason = "No fit predicts the data better than the start does.";
        String advice = " If they hold a signal, check the model, the bounds and its sign, or give the noise level.";
        return start.residual() > CLEARLY_ABOVE * noise
                ? Decision.stall(start, reason + advice)
                : Decision.stop(start, reason)
                        .withWarning(
                                "Nothing was fitted: the data are within twice their estimated noise, and no fit predicts them."
                                        + advice);
    }
}
