package io.dualflow.core.internal.batch;

import io.dualflow.core.Findings;
import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.flow.Solver;
import java.util.Arrays;
import java.util.Optional;

/**
 * What all items of a study share, as it is settled on the reference item once its regularizer is known.
 *
 * @param ofReference solves the reference item, with the estimates that settling has made
 * @param ofOthers solves the other items, with the reference's values for the regularizer
 * @param unheededBound a lower bound that the modality suggested, if the regularizer has no key for it
 * @param setupNanos how long the reference item took to set up
 */
record SharedSettings(
        Candidate candidate,
        Solver ofReference,
        SolverCache ofOthers,
        Optional<Double> unheededBound,
        long setupNanos) {

    Findings findings(double[] solution) {
        return unheededBound
                .filter(bound -> Arrays.stream(solution).anyMatch(value -> value < bound))
                .map(bound -> Findings.NONE.withWarning("The solution should be at least " + bound + ", but goes below"
                        + " that, since this regularizer has no key 'lower'. Choose one that has, such as l2."))
                .orElse(Findings.NONE);
    }
}
