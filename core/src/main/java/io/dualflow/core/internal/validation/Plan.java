package io.dualflow.core.internal.validation;

import io.dualflow.core.Findings;
import io.dualflow.core.Spread;
import io.dualflow.core.internal.config.Limits;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.flow.Solver;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What one {@link Solve} is to do.
 *
 * @param validator chooses the regularizer or the time first, if there is anything to choose; it may have finished
 * @param solver gives the solver of the validator's leader, and is called only when that is needed
 * @param itemsServed how many items the choice is made for; it may use the budget of all of them
 * @param countsTheChoice whether this solve's count of evaluations includes the validator's
 */
public record Plan(
        Observations data,
        Limits limits,
        Optional<Validator> validator,
        Supplier<Solver> solver,
        int itemsServed,
        boolean countsTheChoice,
        Summary summary) {

    /** Says what there is to tell of a solution beside what the run itself found. */
    @FunctionalInterface
    public interface Summary {
        Findings of(double[] solution, Optional<Spread> spread);
    }
}
