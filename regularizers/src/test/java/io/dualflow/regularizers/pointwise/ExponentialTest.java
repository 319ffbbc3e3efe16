package io.dualflow.regularizers.pointwise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector kernel against its plain twin, at lengths that leave every possible tail. */
class ExponentialTest {
    @Property(seed = "1", tries = 60)
    void exponentialsAgreeBitForBitAndWithTheLibrary(@ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int size) {
        double[] in = new Random(seed).doubles(size, -290, 5).toArray();
        double[] plain = new double[size];
        double[] vector = new double[size];
        Exponential.shifted(in, 5, plain, 0, size);
        Exponential.shifted(in, 5, vector, VectorExponential.shifted(in, 5, vector, 0, size), size);
        assertArrayEquals(plain, vector);
        for (int i = 0; i < size; i++) {
            assertEquals(StrictMath.exp(in[i] - 5), plain[i], 3 * Math.ulp(plain[i]));
        }
    }
}
