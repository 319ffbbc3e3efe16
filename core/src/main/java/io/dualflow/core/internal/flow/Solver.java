package io.dualflow.core.internal.flow;

import io.dualflow.core.Decision;
import io.dualflow.core.Structure;
import io.dualflow.core.internal.config.SolverSpec;
import java.util.function.Function;

/**
 * Everything that a run needs but its data and its state.
 *
 * @param ofOperator the estimates that hold for any data
 * @param ofData the estimates that hold only for the data of this run
 */
public record Solver(SolverSpec spec, Fronts fronts, NormCache ofOperator, NormCache ofData) {

    /** How the solver reads a rule's {@link Decision}, and wraps what it shows an integrator as a {@link Structure}. */
    public record Fronts(Function<Decision, Answer> answer, Function<Linearization, Structure> structure) {}

    public Solver with(SolverSpec other) {
        return new Solver(other, fronts, ofOperator, ofData);
    }

    /** Returns this solver for data of which nothing is known yet. */
    public Solver forOtherData() {
        return new Solver(spec, fronts, ofOperator, new NormCache());
    }
}
