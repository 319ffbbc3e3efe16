package io.dualflow.testkit;

import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.testkit.check.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests an operator: linearity, the adjoint in the spaces' inner products, its buffers, threads and norm bound. */
public abstract class OperatorContract {

    /** Makes the contract. */
    protected OperatorContract() {}

    /** Returns the provider to test. */
    protected abstract OperatorProvider provider();

    /** Returns values for its parameters. The default gives none, which will do if none is required. */
    protected Map<String, Object> values() {
        return Map.of();
    }

    /** Returns the shapes of data to make the operator for. By default, small ones of one to three axes are tried. */
    protected List<int[]> dataShapes() {
        return List.of();
    }

    /** Returns a test for each promise. */
    @TestFactory
    @SuppressWarnings("exports")
    public final Stream<DynamicTest> contract() {
        return Contract.tests(Checks.of(provider(), values(), dataShapes()));
    }
}
