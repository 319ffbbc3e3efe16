package io.dualflow.core;

import java.util.List;

/**
 * Watches the trajectory and picks the state to return. A rule is immutable: its history goes in the
 * {@link RunState}.
 */
@FunctionalInterface
public interface StoppingRule {

    /** Is called at {@code t = 0} and after every step. */
    Decision observe(Trajectory trajectory, RunState state);

    /** Returns the rule that ends the run as soon as one of these does. */
    static StoppingRule firstOf(StoppingRule... rules) {
        List<StoppingRule> all = List.of(rules);
        return (trajectory, state) -> {
            Decision going = Decision.proceed();
            for (int i = 0; i < all.size(); i++) {
                Decision decision = all.get(i).observe(trajectory, state.child(Integer.toString(i)));
                if (decision.outcome().isPresent()) {
                    return decision;
                }
                if (going.state().isEmpty()) {
                    going = decision;
                }
            }
            return going;
        };
    }
}
