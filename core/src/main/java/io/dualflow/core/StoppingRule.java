package io.dualflow.core;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Watches the trajectory and picks the state to return. A rule is immutable: its history goes in the
 * {@link RunState}.
 */
@FunctionalInterface
public interface StoppingRule {

    /** Is called at {@code t = 0} and after every step. */
    Decision observe(Trajectory trajectory, RunState state);

    /**
     * Returns the rule that ends the run as soon as one of these does. If one of them starts the run over, the others
     * forget what they have seen.
     */
    static StoppingRule firstOf(StoppingRule... rules) {
        List<StoppingRule> all = List.of(rules);
        Slot<Boolean> restarts = Slot.flag("has-started-over");
        return (trajectory, state) -> {
            Decision going = Decision.proceed();
            for (int i = 0; i < all.size(); i++) {
                RunState own = state.child(Integer.toString(i));
                Decision decision = all.get(i).observe(trajectory, own);
                if (decision.outcome().isPresent()) {
                    return decision;
                }
                if (decision.answer().startsOver()) {
                    own.set(restarts, true);
                }
                going = decision.answer().urgency() > going.answer().urgency() ? decision : going;
            }
            if (going.answer().startsOver()) {
                IntStream.range(0, all.size())
                        .mapToObj(i -> state.child(Integer.toString(i)))
                        .filter(own -> !own.get(restarts))
                        .forEach(own -> own.tree().clear());
            }
            return going;
        };
    }
}
