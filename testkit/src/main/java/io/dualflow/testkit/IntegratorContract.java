package io.dualflow.testkit;

import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.testkit.check.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests an integrator: its order, interpolant, stability, buffers and saved state. */
public abstract class IntegratorContract {

    /** Makes the contract. */
    protected IntegratorContract() {}

    /** Returns the provider to test. */
    protected abstract IntegratorProvider provider();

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
