package io.dualflow.operators.matrix;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Formula;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The integral operator {@code (A x)(s) = ∫ k(s, t) x(t) dt}, with {@code s} over the data and {@code t} over the
 * solution.
 */
public final class FredholmProvider implements OperatorProvider {
    private static final Parameter<DoubleBinaryOperator> KERNEL =
            Parameter.of("kernel", "k(s, t), with s over the data and t over the solution.", "a formula", value -> {
                if (value instanceof String formula) {
                    return Optional.of(Formula.inSAndT(formula));
                }
                return value instanceof DoubleBinaryOperator function ? Optional.of(function) : Optional.empty();
            });
    private static final GridKeys SOLUTION = GridKeys.of("", "t", "", "as many as the data have");
    private static final GridKeys DATA = GridKeys.of("data-", "s", "as for t", "as the data have, or as for t");

    /** An entry this far below the largest has no effect but to make slow subnormal products. */
    private static final double NEGLIGIBLE = 1e-100;

    @Override
    public String name() {
        return "fredholm";
    }

    @Override
    public String description() {
        return "An integral equation of the first kind, with a kernel k(s, t).";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(List.<Parameter<?>>of(KERNEL), SOLUTION.all(), DATA.all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        Optional<Integer> samples = dataShape.map(shape ->
                Arrays.stream(shape).filter(length -> length > 1).findFirst().orElse(1));
        Space domain = SOLUTION.space(arguments, SOLUTION, samples);
        Space range = DATA.space(arguments, SOLUTION, samples.or(() -> Optional.of(domain.size())));
        return discretize(arguments.get(KERNEL), domain, range);
    }

    /** Returns the matrix {@code k(sᵢ, tⱼ) wⱼ}. */
    public static Operator discretize(DoubleBinaryOperator kernel, Space domain, Space range) {
        Supplier<InputException> noGrid = () ->
                new InputException("An integral operator needs spaces with points. Make them with Space.sampled.");
        double[] s = range.grid().orElseThrow(noGrid);
        double[] t = domain.grid().orElseThrow(noGrid);
        double[] values = new double
                [Heap.arrayLength("The kernel on " + s.length + " x " + t.length + " points", s.length, t.length)];
        Parallel.forRange(s.length, 20L * t.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                for (int j = 0; j < t.length; j++) {
                    values[i * t.length + j] = kernel.applyAsDouble(s[i], t[j]) * domain.weight(j);
                }
            }
        });
        double largest = 0;
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw new InputException("The kernel is " + values[k] + " at s = " + s[k / t.length] + ", t = "
                        + t[k % t.length] + ". Keep the grids off that point, or give its value with if().");
            }
            largest = Math.max(largest, Math.abs(values[k]));
        }
        for (int k = 0; k < values.length; k++) {
            values[k] = Math.abs(values[k]) < NEGLIGIBLE * largest ? 0 : values[k];
        }
        return MatrixOperator.of(new DenseArray(new int[] {s.length, t.length}, values), domain, range);
    }
}
