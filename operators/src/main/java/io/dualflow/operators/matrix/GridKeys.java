package io.dualflow.operators.matrix;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys that describe one grid of an integral equation, and the quadrature on it. */
record GridKeys(
        Parameter<NumericArray> interval,
        Parameter<Integer> points,
        Parameter<String> spacing,
        Parameter<NumericArray> grid,
        Parameter<String> quadrature) {

    static GridKeys of(String prefix, String variable, String otherwise, String otherPoints) {
        return new GridKeys(
                Parameter.array(prefix + "interval", "The range of " + variable + ", as [first, last].")
                        .orFile(text -> false)
                        .where("with two entries, rising", GridKeys::isInterval)
                        .optional(otherwise.isEmpty() ? "[0, 1]" : otherwise),
                Parameter.integer(prefix + "points", "The number of points in " + variable + ".")
                        .where("of at least 2", count -> count >= 2)
                        .optional(otherPoints),
                Parameter.oneOf(prefix + "spacing", "How the points in " + variable + " are spread.", "linear", "log")
                        .optional(otherwise.isEmpty() ? "linear" : otherwise),
                Parameter.array(prefix + "grid", "The points in " + variable + ", in place of the three keys above.")
                        .optional("none"),
                Parameter.oneOf(
                                prefix + "quadrature",
                                "The weights in " + variable + "; with sum they are all 1.",
                                "trapezoid",
                                "midpoint",
                                "sum")
                        .optional(otherwise.isEmpty() ? "trapezoid" : otherwise));
    }

    private static boolean isInterval(NumericArray array) {
        double[] ends = array.toDense().values();
        return ends.length == 2 && ends[0] < ends[1];
    }

    List<Parameter<?>> all() {
        return List.of(interval, points, spacing, grid, quadrature);
    }

    /** Makes the space. What these keys leave open comes from the other grid's keys. */
    Space space(Arguments arguments, GridKeys other, Optional<Integer> usualPoints) {
        String rule = arguments.getOrDerive(
                quadrature, () -> arguments.find(other.quadrature).orElse("trapezoid"));
        boolean described = Stream.of(interval, points, spacing)
                .anyMatch(key -> arguments.find(key).isPresent());
        if (described && arguments.find(grid).isPresent()) {
            throw new InputException("Give either " + grid.name() + ", or " + interval.name() + ", " + points.name()
                    + " and " + spacing.name() + ", but not both.");
        }
        Optional<NumericArray> given =
                arguments.find(grid).or(() -> described ? Optional.empty() : arguments.find(other.grid));
        if (given.isPresent()) {
            return on(given.get().toDense().values(), rule);
        }
        double[] ends = arguments
                .getOrDerive(interval, () -> arguments.find(other.interval).orElse(DenseArray.of(0, 1)))
                .toDense()
                .values();
        int count = arguments.getOrDerive(
                points,
                () -> usualPoints.orElseThrow(() -> new InputException("fredholm needs " + points.name() + " or "
                        + grid.name() + ", as there are no data to count.")));
        boolean log = arguments
                .getOrDerive(spacing, () -> arguments.find(other.spacing).orElse("linear"))
                .equals("log");
        if (log && ends[0] <= 0) {
            throw new InputException(interval.name() + " starts at " + ends[0] + ", but log spacing needs it above 0.");
        }
        DoubleUnaryOperator place = share ->
                log ? ends[0] * StrictMath.pow(ends[1] / ends[0], share) : ends[0] + share * (ends[1] - ends[0]);
        double[] nodes = new double[Heap.arrayLength(points.name(), count)];
        if (!rule.equals("midpoint")) {
            Arrays.setAll(nodes, i -> i == count - 1 ? ends[1] : place.applyAsDouble(i / (count - 1.0)));
            return on(nodes, rule);
        }
        double[] widths = new double[count];
        Arrays.setAll(nodes, i -> place.applyAsDouble((i + 0.5) / count));
        Arrays.setAll(widths, i -> place.applyAsDouble((i + 1.0) / count) - place.applyAsDouble((double) i / count));
        return Space.sampled(nodes, widths);
    }

    private Space on(double[] nodes, String rule) {
        int last = nodes.length - 1;
        double[] weights = new double[nodes.length];
        if (rule.equals("sum")) {
            Arrays.fill(weights, 1);
            return Space.sampled(nodes, weights);
        }
        if (last < 1 || IntStream.range(0, last).anyMatch(i -> nodes[i] >= nodes[i + 1])) {
            throw new InputException(grid.name() + " must have two or more points, each above the one before. Sort"
                    + " them, or set " + quadrature.name() + " = \"sum\".");
        }
        Arrays.setAll(weights, i -> (nodes[Math.min(i + 1, last)] - nodes[Math.max(i - 1, 0)]) / 2);
        if (rule.equals("midpoint")) {
            weights[0] *= 2;
            weights[last] *= 2;
        }
        return Space.sampled(nodes, weights);
    }
}
