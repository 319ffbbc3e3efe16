package io.dualflow.core.internal.algebra;

import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Operators that see one solution, with their outputs in turn on one axis. Each part keeps its preconditioner. The
 * usual parts are those of the first that names a regularizer of its own.
 */
public final class StackedOperator implements Operator {
    private final List<Operator> parts;
    private final Operator lead;
    private final Space range;
    private final int[] starts;
    private final List<ThreadLocal<double[]>> outputs;
    private final ThreadLocal<double[]> terms;

    public StackedOperator(List<Operator> parts) {
        if (parts.isEmpty()) {
            throw new InputException("A stack needs at least one operator.");
        }
        Space domain = parts.get(0).domain();
        starts = new int[parts.size() + 1];
        for (int k = 0; k < parts.size(); k++) {
            if (!parts.get(k).domain().equals(domain)) {
                throw new InputException("Stacked operators must share a domain, but one takes " + domain
                        + " and another " + parts.get(k).domain() + ".");
            }
            starts[k + 1] = starts[k] + parts.get(k).range().size();
        }
        this.parts = parts;
        lead = parts.stream()
                .filter(part -> !part.usualRegularizer().equals(Operator.super.usualRegularizer()))
                .findFirst()
                .orElse(parts.get(0));
        double[] weights = parts.stream()
                .map(Operator::range)
                .flatMapToDouble(space -> IntStream.range(0, space.size()).mapToDouble(space::weight))
                .toArray();
        range = Space.weighted(new int[] {weights.length}, weights);
        outputs =
                parts.stream().map(part -> OperatorAlgebra.buffer(part.range())).toList();
        terms = OperatorAlgebra.buffer(domain);
    }

    @Override
    public Space domain() {
        return parts.get(0).domain();
    }

    @Override
    public Space range() {
        return range;
    }

    @Override
    public void apply(double[] x, double[] y) {
        for (int k = 0; k < parts.size(); k++) {
            double[] output = outputs.get(k).get();
            parts.get(k).apply(x, output);
            System.arraycopy(output, 0, y, starts[k], output.length);
        }
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        Arrays.fill(x, 0);
        double[] term = terms.get();
        for (int k = 0; k < parts.size(); k++) {
            double[] output = outputs.get(k).get();
            System.arraycopy(y, starts[k], output, 0, output.length);
            parts.get(k).adjoint(output, term);
            Arrays.setAll(x, i -> x[i] + term[i]);
        }
    }

    @Override
    public Optional<Operator> crop() {
        return parts.stream().flatMap(part -> part.crop().stream()).findFirst();
    }

    @Override
    public Choice usualRegularizer() {
        return lead.usualRegularizer();
    }

    @Override
    public Choice usualIntegrator() {
        return lead.usualIntegrator();
    }

    @Override
    public Optional<Operator> preconditioner() {
        List<Optional<Operator>> filters =
                parts.stream().map(Operator::preconditioner).toList();
        if (filters.stream().allMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        return Optional.of(new StackedOperator(IntStream.range(0, parts.size())
                .mapToObj(k -> filters.get(k).map(block(k)::andThen).orElse(block(k)))
                .toList()));
    }

    /** Returns the map from the whole range to one part's. */
    private Operator block(int k) {
        BiConsumer<double[], double[]> embed = (own, all) -> {
            Arrays.fill(all, 0);
            System.arraycopy(own, 0, all, starts[k], own.length);
        };
        return Operator.of(
                range, parts.get(k).range(), (all, own) -> System.arraycopy(all, starts[k], own, 0, own.length), embed);
    }

    @Override
    public boolean prefersPlainFlow(double[] y) {
        return IntStream.range(0, parts.size())
                .anyMatch(k -> parts.get(k).prefersPlainFlow(Arrays.copyOfRange(y, starts[k], starts[k + 1])));
    }
}
