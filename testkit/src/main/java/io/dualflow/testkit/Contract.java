package io.dualflow.testkit;

import io.dualflow.testkit.check.Check;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** Turns checks into JUnit's tests. */
final class Contract {
    private Contract() {}

    static Stream<DynamicTest> tests(List<Check> checks) {
        return checks.stream().map(check -> DynamicTest.dynamicTest(check.name(), () -> run(check)));
    }

    private static void run(Check check) {
        try {
            check.body().run();
        } catch (Check.Skipped e) {
            Assumptions.assumeTrue(false, e.getMessage());
        }
    }
}
