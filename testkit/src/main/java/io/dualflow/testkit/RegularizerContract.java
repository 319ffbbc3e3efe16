package io.dualflow.testkit;

import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.testkit.check.Checks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests a regularizer on plain and weighted spaces: duality, the declared {@code c₀}, its buffers and saved state. */
public abstract class RegularizerContract {

    /** Makes the contract. */
    protected RegularizerContract() {}

    /** Returns the provider to test. */
    protected abstract RegularizerProvider provider();

    /** Returns values for its parameters. The default gives none, which will do if none is required. */
    protected Map<String, Object> values() {
        return Map.of();
    }

    /** Returns the shapes of solutions to try it on. By default, small ones of one to three axes are tried. */
    protected List<int[]> shapes() {
        return List.of();
    }

    /** Returns a test for each promise. */
    @TestFactory
    @SuppressWarnings("exports")
    public final Stream<DynamicTest> contract() {
        return Contract.tests(Checks.of(provider(), values(), shapes()));
    }
}
