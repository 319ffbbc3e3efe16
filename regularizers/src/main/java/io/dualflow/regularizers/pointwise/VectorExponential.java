package io.dualflow.regularizers.pointwise;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link Exponential}. */
final class VectorExponential {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int TERMS = Exponential.TAYLOR.length;

    private VectorExponential() {}

    /** Does the whole vectors of the range, and returns where the rest begins. */
    static int shifted(double[] in, double shift, double[] out, int from, int to) {
        int end = from + SPECIES.loopBound(to - from);
        for (int i = from; i < end; i += SPECIES.length()) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, i).sub(shift);
            x = x.blend(Exponential.FLOOR, x.lt(Exponential.FLOOR))
                    .blend(Exponential.CEILING, x.compare(VectorOperators.GT, Exponential.CEILING));
            DoubleVector rounded = x.mul(Exponential.LOG2_E).add(Exponential.ROUNDER);
            DoubleVector k = rounded.sub(Exponential.ROUNDER);
            DoubleVector rest = x.sub(k.mul(Exponential.LOG_2_HIGH)).sub(k.mul(Exponential.LOG_2_LOW));
            DoubleVector square = rest.mul(rest);
            DoubleVector odd = DoubleVector.broadcast(SPECIES, Exponential.TAYLOR[0]);
            DoubleVector even = DoubleVector.broadcast(SPECIES, Exponential.TAYLOR[1]);
            for (int n = 2; n < TERMS; n += 2) {
                odd = odd.mul(square).add(Exponential.TAYLOR[n]);
                even = even.mul(square).add(Exponential.TAYLOR[n + 1]);
            }
            DoubleVector sum = odd.mul(rest).add(even);
            sum.mul(rounded.reinterpretAsLongs()
                            .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
                            .reinterpretAsDoubles())
                    .intoArray(out, i);
        }
        return end;
    }
}
