package io.dualflow.testkit.check;

import io.dualflow.core.Norm;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The promises of {@link Operator}. */
record OperatorChecks(Operator operator) {
    /** Passes operators that compute in single precision. */
    private static final double TOLERANCE = 1e-5;

    private static final int TRIALS = 6;
    private static final List<Optional<int[]>> SHAPES = List.of(
            Optional.empty(), Optional.of(new int[] {23}), Optional.of(new int[] {12, 17}), Optional.of(new int[] {
                5, 6, 7
            }));

    static List<Check> of(OperatorProvider provider, Supplier<Arguments> arguments, List<int[]> dataShapes) {
        return Checks.forEach(
                dataShapes.isEmpty()
                        ? SHAPES
                        : dataShapes.stream().map(Optional::of).toList(),
                shape -> shape.map(axes -> "data of " + NumericArray.describe(axes))
                        .orElse("no data"),
                shape -> new OperatorChecks(provider.create(arguments.get(), shape.map(int[]::clone))).all());
    }

    private List<Check> all() {
        List<Check> checks = new ArrayList<>(basics());
        checks.add(new Check("the norm bounds hold", this::normBounds));
        operator.preconditioner().ifPresent(part -> checks.addAll(part("preconditioner", part, operator.range())));
        operator.crop().ifPresent(part -> checks.addAll(part("crop", part, operator.domain())));
        return checks;
    }

    private List<Check> basics() {
        return List.of(
                new Check("inputs are kept and outputs overwritten", this::buffers),
                new Check("it is linear", this::linearity),
                new Check("the adjoint is right", this::adjointness),
                new Check("threads can share it", this::sharing));
    }

    private static List<Check> part(String name, Operator part, Space source) {
        List<Check> checks = new ArrayList<>(new OperatorChecks(part).basics());
        checks.add(new Check(
                "it starts from the right space",
                () -> Check.require(
                        part.domain().equals(source),
                        "%s() takes %s, but must take %s, with the same weights.",
                        name,
                        part.domain(),
                        source)));
        return checks.stream()
                .map(check -> new Check(name + ": " + check.name(), check.body()))
                .toList();
    }

    private double[] solution(int seed) {
        return Vectors.random(operator.domain().size(), seed);
    }

    private double[] data(int seed) {
        return Vectors.random(operator.range().size(), 100L + seed);
    }

    private double[] apply(double[] x) {
        double[] y = new double[operator.range().size()];
        operator.apply(x.clone(), y);
        return y;
    }

    private double[] adjoint(double[] y) {
        double[] x = new double[operator.domain().size()];
        operator.adjoint(y.clone(), x);
        return x;
    }

    private void buffers() {
        Vectors.requireCleanCall("apply()", solution(0), operator.range().size(), operator::apply);
        Vectors.requireCleanCall("adjoint()", data(0), operator.domain().size(), operator::adjoint);
    }

    private void linearity() {
        Check.require(Vectors.largest(apply(solution(0))) > 0, "apply() gives only zeros. Write A x into y.");
        linearity("apply()", this::apply, solution(1), solution(2));
        linearity("adjoint()", this::adjoint, data(1), data(2));
    }

    private static void linearity(String method, UnaryOperator<double[]> map, double[] u, double[] v) {
        for (double a : new double[] {0.7, -300}) {
            double[] whole = map.apply(Vectors.combine(a, u, -1.3, v));
            double[] parts = Vectors.combine(a, map.apply(u), -1.3, map.apply(v));
            Check.require(
                    Vectors.agree(whole, parts, TOLERANCE),
                    "%s is not linear: on a u + b v it is off by %.2g of its size. Move any offset into the data, and"
                            + " any clipping into the regularizer.",
                    method,
                    Vectors.distance(whole, parts) / Vectors.largest(parts));
        }
    }

    private void adjointness() {
        Space domain = operator.domain();
        Space range = operator.range();
        if (mismatch(domain, range, 1) <= TOLERANCE) {
            return;
        }
        double[] x = solution(0);
        double[] y = apply(x);
        double factor = domain.inner(x, adjoint(y)) / range.inner(y, y);
        Check.require(
                !(mismatch(Space.of(domain.size()), Space.of(range.size()), 1) <= TOLERANCE),
                "adjoint() is the plain transpose, but the spaces are weighted, so <x, A*y> is %.4g times <Ax, y>."
                        + " Multiply y by the range's weights before the transpose, and divide the result by the"
                        + " domain's weights.",
                factor);
        Check.require(
                !(factor != 0 && mismatch(domain, range, factor) <= TOLERANCE),
                "adjoint() is %.4g times the true adjoint. Divide it by that: a constant factor, such as a grid spacing"
                        + " or an FFT's length, is in only one of apply() and adjoint().",
                factor);
        Check.require(
                false,
                "adjoint() is not the adjoint of apply(): <x, A*y> is %.4g times <Ax, y> for y = Ax, and the factor"
                        + " varies with x and y. Check the order of indices, the boundaries, the flip of a kernel, and"
                        + " the spaces' weights.",
                factor);
    }

    /** Random pairs see a local error; pairs with {@code y = A x} see a small factor even in a large space. */
    private double mismatch(Space domain, Space range, double factor) {
        double worst = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] x = solution(trial);
            double[] image = apply(x);
            double[] y = trial == 0 ? image : data(trial);
            double gap = range.inner(image, y) - domain.inner(x, adjoint(y)) / factor;
            worst = Math.max(worst, gap == 0 ? 0 : Math.abs(gap) / (range.norm(image) * range.norm(y)));
        }
        return worst;
    }

    private void sharing() {
        List<double[]> inputs = IntStream.range(0, 4).mapToObj(this::solution).toList();
        List<double[]> alone = inputs.stream().map(x -> adjoint(apply(x))).toList();
        int rounds = Math.max(
                2, 50_000 / (operator.domain().size() + operator.range().size()));
        List<CompletableFuture<Boolean>> together = IntStream.range(0, inputs.size())
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> IntStream.range(0, rounds)
                                .allMatch(
                                        round -> Vectors.agree(alone.get(i), adjoint(apply(inputs.get(i))), TOLERANCE)),
                        task -> new Thread(task).start()))
                .toList();
        Check.require(
                !together.stream().map(CompletableFuture::join).toList().contains(false),
                "The products change when they are repeated from several threads. Keep no work array or other changing"
                        + " state in a field.");
    }

    private void normBounds() {
        for (Norm norm : Norm.values()) {
            operator.normBound(norm).ifPresent(bound -> {
                double reached = norm == Norm.L2 ? powerIteration() : largestColumn();
                Check.require(
                        reached <= bound * (1 + TOLERANCE),
                        "normBound(%s) is %.5g, but |Ax|/|x| reaches %.5g, so steps would be unstable. Raise it, or"
                                + " offer none.",
                        norm,
                        bound,
                        reached);
            });
        }
    }

    private double powerIteration() {
        double[] x = solution(0);
        for (int i = 0; i < 50; i++) {
            x = adjoint(apply(Vectors.times(1 / Vectors.largest(x), x)));
        }
        return gain(x, Norm.L2);
    }

    private double largestColumn() {
        int size = operator.domain().size();
        double largest = 0;
        for (int i = 0; i < size; i += 1 + size / 500) {
            double[] spike = new double[size];
            spike[i] = 1;
            largest = Math.max(largest, gain(spike, Norm.L1));
        }
        return largest;
    }

    private double gain(double[] x, Norm norm) {
        return operator.range().norm(apply(x)) / operator.domain().norm(x, norm);
    }
}
