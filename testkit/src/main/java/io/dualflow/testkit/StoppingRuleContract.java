package io.dualflow.testkit;

import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.testkit.check.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests a stopping rule: that it ends a run, returns a true state, changes nothing, and can be resumed. */
public abstract class StoppingRuleContract {

    /** Makes the contract. */
    protected StoppingRuleContract() {}

    /** Returns the provider to test. */
    protected abstract StoppingRuleProvider provider();

    /** Returns values for its parameters. The default gives none, which will do if none is required. */
    protected Map<String, Object> values() {
        return Map.of();
    }

    /** Returns a test for each promise. */
    @TestFactory
    @SuppressWarnings("exports")
    public final Stream<DynamicTest> contract() {
        return Contract.tests(Checks.of(provider(), values(), List.of()));
    }
}
