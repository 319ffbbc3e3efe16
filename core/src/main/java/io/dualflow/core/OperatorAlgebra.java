package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Builds operators from other operators. */
final class OperatorAlgebra {
    private OperatorAlgebra() {}

    record Functions(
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

    /** The domain is the first operator's, and so is all that concerns solutions. */
    private record Composition(Operator first, Operator second, ThreadLocal<double[]> between) implements Operator {
        @Override
        public Space domain() {
            return first.domain();
        }

        @Override
        public Space range() {
            return second.range();
        }

        @Override
        public void apply(double[] x, double[] y) {
            first.apply(x, between.get());
            second.apply(between.get(), y);
        }

        @Override
        public void adjoint(double[] y, double[] x) {
            second.adjoint(y, between.get());
            first.adjoint(between.get(), x);
        }

        @Override
        public Optional<Operator> crop() {
            return first.crop();
        }

        @Override
        public Choice usualRegularizer() {
            return first.usualRegularizer();
        }
    }

    static Operator compose(Operator first, Operator second) {
        if (!first.range().equals(second.domain())) {
            throw new InputException("The first operator gives " + first.range() + ", but the second takes "
                    + second.domain() + ". To compose them, the shapes and the weights must agree.");
        }
        return new Composition(first, second, buffer(first.range()));
    }

    static Operator diagonal(Space space, double[] factors) {
        BiConsumer<double[], double[]> multiply = (in, out) -> {
            for (int i = 0; i < factors.length; i++) {
                out[i] = factors[i] * in[i];
            }
        };
        return Operator.of(space, space, multiply, multiply);
    }

    static Operator selection(Space space, boolean[] kept) {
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

    static Operator stack(List<Operator> parts) {
        if (parts.isEmpty()) {
            throw new InputException("A stack needs at least one operator.");
        }
        Space domain = parts.get(0).domain();
        for (Operator part : parts) {
            if (!part.domain().equals(domain)) {
                throw new InputException("Stacked operators must share a domain, but one takes " + domain
                        + " and another " + part.domain() + ".");
            }
        }
        double[] weights = parts.stream()
                .map(Operator::range)
                .flatMapToDouble(range -> IntStream.range(0, range.size()).mapToDouble(range::weight))
                .toArray();
        List<ThreadLocal<double[]>> outputs =
                parts.stream().map(part -> buffer(part.range())).toList();
        ThreadLocal<double[]> terms = buffer(domain);
        BiConsumer<double[], double[]> apply = (x, y) -> {
            int offset = 0;
            for (int k = 0; k < parts.size(); k++) {
                double[] output = outputs.get(k).get();
                parts.get(k).apply(x, output);
                System.arraycopy(output, 0, y, offset, output.length);
                offset += output.length;
            }
        };
        BiConsumer<double[], double[]> adjoint = (y, x) -> {
            Arrays.fill(x, 0);
            double[] term = terms.get();
            int offset = 0;
            for (int k = 0; k < parts.size(); k++) {
                double[] output = outputs.get(k).get();
                System.arraycopy(y, offset, output, 0, output.length);
                offset += output.length;
                parts.get(k).adjoint(output, term);
                Arrays.setAll(x, i -> x[i] + term[i]);
            }
        };
        return Operator.of(domain, Space.weighted(new int[] {weights.length}, weights), apply, adjoint);
    }

    private static ThreadLocal<double[]> buffer(Space space) {
        return ThreadLocal.withInitial(() -> new double[space.size()]);
    }
}
