package io.dualflow.testkit;

import io.dualflow.formats.ArrayReader;
import io.dualflow.testkit.check.Checks;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests a file reader: that it leaves other files alone, and that listings, arrays and slices agree. */
public abstract class ArrayReaderContract {

    /** Makes the contract. */
    protected ArrayReaderContract() {}

    /** Returns the reader to test. */
    protected abstract ArrayReader reader();

    /** Returns small files in its format. Without any, only its conduct toward other files is tested. */
    protected List<Path> samples() {
        return List.of();
    }

    /** Returns a test for each promise. */
    @TestFactory
    @SuppressWarnings("exports")
    public final Stream<DynamicTest> contract() {
        return Contract.tests(Checks.of(reader(), samples()));
    }
}
