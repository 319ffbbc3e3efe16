package io.dualflow.testkit;

import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.testkit.check.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests a correction: that it keeps its input and the shape, passes over what is left out, and says what it did. */
public abstract class CorrectionContract {

    /** Makes the contract. */
    protected CorrectionContract() {}

    /** Returns the provider to test. */
    protected abstract CorrectionProvider provider();

    /** Returns values for its parameters. The default gives none, which will do if none is required. */
    protected Map<String, Object> values() {
        return Map.of();
    }

    /** Returns the shapes of data to try it on. By default, small ones of one to three axes are tried. */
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
