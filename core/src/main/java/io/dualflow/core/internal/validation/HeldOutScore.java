package io.dualflow.core.internal.validation;

import io.dualflow.core.Operator;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.data.Observations;
import java.util.Optional;

/**
 * Scores a fit by its residual on the held-out samples, whose own unknown terms are fitted. A preconditioner weighs
 * that residual more as the error in {@code x} would, where the plain norm sees mostly its coarse part.
 */
final class HeldOutScore {
    private final MeasurementModel heldOut;
    private final Operator metric;

    HeldOutScore(Observations all, Space range, Optional<Operator> preconditioner) {
        heldOut = new MeasurementModel(range, all.cleaned(range).part(true));
        metric = heldOut.metric(preconditioner);
    }

    double of(Snapshot state) {
        return metric.range().norm(heldOut.misfit(state.fit(), metric));
    }

    /**
     * Returns whether a challenger predicts the held-out samples better than the leader does. Both are scored on the
     * same samples, so the scatter that matters is that of the differences between their squared residuals.
     *
     * @param margin the standard errors that the sum of those differences must exceed
     */
    boolean prefers(Snapshot challenger, Snapshot leader, double margin) {
        double[] own = heldOut.misfit(challenger.fit(), metric);
        double[] theirs = heldOut.misfit(leader.fit(), metric);
        double gain = 0;
        double variance = 0;
        for (int i = 0; i < own.length; i++) {
            double difference = metric.range().weight(i) * (theirs[i] * theirs[i] - own[i] * own[i]);
            gain += difference;
            variance += difference * difference;
        }
        // A filter may give more coefficients than there are samples, and those are not independent.
        double redundancy = Math.max(1, (double) own.length / leader.fit().length);
        return gain > margin * Math.sqrt(redundancy * variance);
    }
}
