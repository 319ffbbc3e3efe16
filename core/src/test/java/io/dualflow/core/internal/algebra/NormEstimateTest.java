package io.dualflow.core.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NormEstimateTest {

    @Property(seed = "1", tries = 200)
    void theNormEstimateIsSafeAndClose(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int size) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(19) - 9);
        double[] factors = random.doubles(size, -scale, scale).toArray();
        double exact =
                Arrays.stream(factors).map(factor -> factor * factor).max().orElseThrow();
        double estimate = NormEstimate.squared(OperatorAlgebra.diagonal(Space.of(size), factors));
        assertTrue(estimate >= 0.99 * exact && estimate <= 1.09 * exact, estimate / exact + " times the norm");
    }
}
