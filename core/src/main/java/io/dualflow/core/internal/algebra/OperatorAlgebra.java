package io.dualflow.core.internal.algebra;

import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The small operators that others are built with. */
public final class OperatorAlgebra {
    private OperatorAlgebra() {}

    /** An operator that is given as two functions. */
    public record Functions(
            Space domain, Space range, BiConsumer<double[], double[]> forward, BiConsumer<double[], double[]> backward)
            implements Operator {
        @Override
        public void apply(double[] x, double[] y) {
            forward.accept(x, y);
        }

        @Override
        public void adjoint(double[] y, double[] x) {
            backward.accept(y, x);
        }
    }

    public static Operator diagonal(Space space, double[] factors) {
        BiConsumer<double[], double[]> multiply = (in, out) -> {
            for (int i = 0; i < factors.length; i++) {
                out[i] = factors[i] * in[i];
            }
        };
        return Operator.of(space, space, multiply, multiply);
    }

    public static Operator selection(Space space, boolean[] kept) {
        if (kept.length != space.size()) {
            throw new InputException("The mask has " + kept.length + " entries, but the range is " + space + ".");
        }
        int[] indices = IntStream.range(0, kept.length).filter(i -> kept[i]).toArray();
        double[] weights = Arrays.stream(indices).mapToDouble(space::weight).toArray();
        return Operator.of(
                space,
                Space.weighted(new int[] {indices.length}, weights),
                (all, some) -> Arrays.setAll(some, i -> all[indices[i]]),
                (some, all) -> {
                    Arrays.fill(all, 0);
                    for (int i = 0; i < indices.length; i++) {
                        all[indices[i]] = some[i];
                    }
                });
    }

    static ThreadLocal<double[]> buffer(Space space) {
        return ThreadLocal.withInitial(() -> new double[space.size()]);
    }
}
