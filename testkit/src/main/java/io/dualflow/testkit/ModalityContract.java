package io.dualflow.testkit;

import io.dualflow.core.Input;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.testkit.check.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Tests a modality: that its problem can be solved and summed up, and that its items are the same however they are read.
 * The plugins that it suggests must be on the test's class path.
 */
public abstract class ModalityContract {
    /** Makes the contract. */
    protected ModalityContract() {}

    /** Returns the provider to test. */
    protected abstract ModalityProvider provider();

    /** Returns values for its parameters. The default gives none, which will do if none is required. */
    protected Map<String, Object> values() {
        return Map.of();
    }

    /** Returns small inputs from its field. By default, made-up ones of its form are tried. */
    protected List<Input> inputs() {
        return List.of();
    }

    /** Returns a test for each promise. */
    @TestFactory
    @SuppressWarnings("exports")
    public final Stream<DynamicTest> contract() {
        return Contract.tests(Checks.of(provider(), values(), inputs(), Plugins.load()));
    }
}
