package io.dualflow.regularizers;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link Exponential}. */
final class VectorExponential {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    private VectorExponential() {}

    /** Does the whole vectors of the range, and returns where the rest begins. */
    static int shifted(double[] in, double shift, double[] out, int from, int to) {
        int end = from + SPECIES.loopBound(to - from);
        for (int i = from; i < end; i += SPECIES.length()) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, i).sub(shift).max(Exponential.FLOOR);
            DoubleVector rounded = x.mul(Exponential.LOG2_E).add(Exponential.ROUNDER);
            DoubleVector k = rounded.sub(Exponential.ROUNDER);
            DoubleVector rest = x.sub(k.mul(Exponential.LOG_2_HIGH)).sub(k.mul(Exponential.LOG_2_LOW));
            DoubleVector sum = DoubleVector.broadcast(SPECIES, Exponential.TAYLOR[0]);
            for (int n = 1; n < Exponential.TAYLOR.length; n++) {
                sum = sum.mul(rest).add(Exponential.TAYLOR[n]);
            }
            sum.mul(rounded.reinterpretAsLongs()
                            .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
                            .reinterpretAsDoubles())
                    .intoArray(out, i);
        }
        return end;
    }
}
