package io.dualflow.stoppingrules;

import io.dualflow.core.Decision;
import io.dualflow.core.InputException;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.List;
import java.util.Optional;

/** Stops at a time chosen beforehand: a given one, or {@code t = ω δ^(q − 2)}, which attains the paper's rates. */
public final class APrioriProvider implements StoppingRuleProvider {
    private static final Parameter<Double> TIME = Parameter.real("time", "The time to stop at.")
            .where("of at least 0", value -> value >= 0)
            .optional("omega * noise^(q - 2)");
    private static final Parameter<Double> OMEGA =
            Parameter.positive("omega", "The constant of the source condition.").optional("give time");
    private static final Parameter<Double> Q = Parameter.positive("q", "The exponent of the source condition.")
            .where("and at most 1", value -> value <= 1)
            .withDefault(1.0);

    @Override
    public String name() {
        return "a-priori";
    }

    @Override
    public String description() {
        return "Stops at a time chosen beforehand.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TIME, OMEGA, Q);
    }

    @Override
    public StoppingRule create(Arguments arguments, double lipschitz) {
        Optional<Double> time = arguments.find(TIME);
        Optional<Double> omega = arguments.find(OMEGA);
        if (time.isPresent() == omega.isPresent()) {
            throw new InputException("a-priori needs either time, or omega and q, but not both.");
        }
        double exponent = arguments.get(Q) - 2;
        return (trajectory, state) -> {
            double stop = time.orElseGet(() -> omega.orElseThrow() * Math.pow(trajectory.noise(), exponent));
            if (Double.isInfinite(stop)) {
                throw new InputException("a-priori with omega needs a noise level above 0. Give one, or give time.");
            }
            return trajectory.now().time() < stop
                    ? Decision.proceed()
                    : Decision.stop(trajectory.at(stop), "The time chosen beforehand was reached.");
        };
    }
}
