package io.dualflow.core.internal.validation;

import io.dualflow.core.Operator;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.data.Observations;
import java.util.Optional;

/**
 * Scores a fit by its residual on the held-out samples, whose own unknown terms are fitted. A preconditioner weighs that
 * residual more as the error in {@code x} would, where the plain norm sees mostly its coarse part.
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

    /** Returns whether a challenger predicts the held-out samples better than the leader does. */
    boolean prefers(Snapshot challenger, Snapshot leader) {
        return of(challenger) < of(leader);
    }
}
