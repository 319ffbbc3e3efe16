package io.dualflow.testkit.check;

import io.dualflow.core.Norm;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The promises of {@link Regularizer}, on one space. */
final class RegularizerChecks {
    /** An iterative method is called until it stands still, but no more often than this. */
    private static final int MOST_CALLS = 400;

    /** What such a method may still lack of the minimum, as a share of the objective's terms. */
    private static final double GAP = 1e-5;

    /** Points closer than this share of their size differ mostly by that method's error. */
    private static final double RESOLUTION = 1e-2;

    private static final double CONVEXITY_MARGIN = 1.01;

    /** A constant that holds at {@code ξ = 0} alone is tried at this distance, over which it may change by a tenth. */
    private static final double NEAR = 0.05;

    private static final double LOCAL_MARGIN = 1.1;

    private final Space space;
    private final Supplier<Regularizer> factory;
    private final Regularizer regularizer;
    private final List<Pair> pairs = new ArrayList<>();

    private record Point(double[] xi, double[] x) {}

    private record Pair(Point base, Point other) {}

    private RegularizerChecks(Space space, Supplier<Regularizer> factory) {
        this.space = space;
        this.factory = factory;
        regularizer = factory.get();
    }

    static List<Check> of(RegularizerProvider provider, Supplier<Arguments> arguments, List<int[]> shapes) {
        double[] grid = IntStream.range(0, 12).mapToDouble(i -> i * i / 121.0).toArray();
        // Transforms such as wavelets refuse other sides than powers of 2, or do nothing on them.
        List<Space> spaces = shapes.isEmpty()
                ? List.of(
                        Space.of(12),
                        Space.sampled(grid, weights(12, 0.1)),
                        Space.of(16),
                        Space.of(4, 5),
                        Space.weighted(new int[] {4, 5}, weights(20, 1)),
                        Space.of(8, 8),
                        Space.of(2, 3, 3),
                        Space.of(4, 4, 4))
                : shapes.stream().map(Space::of).toList();
        return Checks.forEach(
                spaces,
                space -> "on " + space,
                space -> new RegularizerChecks(space, () -> provider.create(arguments.get(), space, () -> 1.5)).all());
    }

    private static double[] weights(int size, double mean) {
        return new SplittableRandom(1).doubles(size, mean / 2, 1.5 * mean).toArray();
    }

    private List<Check> all() {
        return List.of(
                new Check("inputs are kept and outputs overwritten", this::buffers),
                new Check("the gradient and the value are dual", this::duality),
                new Check("c0 holds", this::convexity),
                new Check("saved state resumes", this::savedState));
    }

    private void buffers() {
        double[] xi = Vectors.random(space.size(), 1);
        Vectors.requireCleanCall(
                "conjugateGradient()",
                xi,
                space.size(),
                (in, out) -> regularizer.conjugateGradient(in, out, new RunState()));
        double[] x = settle(xi).x();
        double[] given = x.clone();
        regularizer.value(given);
        Check.require(Arrays.equals(x, given), "value() changed its input. Work on a copy.");
    }

    private double[] gradient(Regularizer of, double[] xi, RunState state) {
        double[] x = new double[space.size()];
        of.conjugateGradient(xi.clone(), x, state);
        return x;
    }

    private Point settle(double[] xi) {
        RunState state = new RunState();
        double[] x = gradient(regularizer, xi, state);
        for (int call = 1; call < MOST_CALLS; call++) {
            double[] earlier = x;
            x = gradient(regularizer, xi, state);
            if (Vectors.agree(x, earlier, 1e-10)) {
                break;
            }
        }
        return new Point(xi, x);
    }

    /** Thresholds hide curvature at small sizes and saturation hides it at large ones; signs are the worst for L¹. */
    private List<Pair> pairs() {
        if (pairs.isEmpty()) {
            int seed = 0;
            for (double size : new double[] {0.03, 0.3, 1, 3, 30, 300}) {
                double[] xi = Vectors.times(size, Vectors.random(space.size(), ++seed));
                double[] noise = Vectors.random(space.size(), ++seed);
                double[] signs = Arrays.stream(noise).map(Math::signum).toArray();
                double[] ones = Arrays.stream(signs).map(Math::abs).toArray();
                Point base = settle(xi);
                for (double[] way : List.of(Vectors.times(1 / size, xi), noise, signs, ones)) {
                    for (double sign : new double[] {-1, 1}) {
                        pairs.add(new Pair(base, settle(Vectors.combine(1, xi, sign * size / 2, way))));
                    }
                }
            }
        }
        return pairs;
    }

    private List<Pair> atTheStart() {
        Point start = settle(new double[space.size()]);
        double[] signs =
                Arrays.stream(Vectors.random(space.size(), 1)).map(Math::signum).toArray();
        return Stream.of(-NEAR, NEAR)
                .map(size -> new Pair(start, settle(Vectors.times(size, signs))))
                .toList();
    }

    /** Fenchel and Young: {@code R(z) − ⟨ξ, z⟩} is least at {@code ∇R*(ξ)}. Between two such points R is finite. */
    private void duality() {
        for (Pair pair : pairs()) {
            double[] xi = pair.base().xi();
            double[] x = pair.base().x();
            double value = regularizer.value(x.clone());
            Check.require(
                    Double.isFinite(value),
                    "value() is %s at a point that conjugateGradient() gave for entries up to %.3g. Both must apply the"
                            + " same constraints, value() must allow for rounding, and nothing may overflow.",
                    value,
                    Vectors.largest(xi));
            for (double share : new double[] {1, 0.3, 0.1, 0.03}) {
                double[] z = Vectors.combine(
                        1, x, share, Vectors.combine(1, pair.other().x(), -1, x));
                double rival = regularizer.value(z.clone());
                double gain = value - space.inner(xi, x) - (rival - space.inner(xi, z));
                double size = Math.abs(value) + Math.abs(rival) + space.norm(xi) * (space.norm(x) + space.norm(z));
                Check.require(
                        gain <= GAP * size + 1e-12,
                        "conjugateGradient() does not minimize value(x) - <xi, x>: another point is lower by %.3g. Make"
                                + " the two describe the same R%s.",
                        gain,
                        space.isWeighted() ? ", and mind that <xi, x> has the space's weights" : "");
            }
        }
    }

    /** Adding the promise at two points gives {@code ⟨ξ′ − ξ, x′ − x⟩ ≥ 2c₀‖x′ − x‖²}, with no need of R's value. */
    private void convexity() {
        Regularizer.Convexity declared = regularizer.convexity();
        Norm norm = declared.norm();
        double least = Double.POSITIVE_INFINITY;
        for (Pair pair : regularizer.isUniformlyConvex() ? pairs() : atTheStart()) {
            double[] move = Vectors.combine(1, pair.other().x(), -1, pair.base().x());
            double[] push =
                    Vectors.combine(1, pair.other().xi(), -1, pair.base().xi());
            double length = space.norm(move, norm);
            if (length > RESOLUTION * space.norm(pair.base().x(), norm) + 1e-9) {
                least = Math.min(least, space.inner(push, move) / (2 * length * length));
            }
        }
        Check.require(
                least < Double.POSITIVE_INFINITY,
                "conjugateGradient() gave nearly the same x for every xi with entries up to 300, so nothing was tried. Give parameters that suit solutions of about size 1.");
        Check.require(
                declared.constant() <= (regularizer.isUniformlyConvex() ? CONVEXITY_MARGIN : LOCAL_MARGIN) * least,
                "convexity() declares c0 = %.4g in %s, but two points show that it is at most %.4g, so steps would be"
                        + " unstable. Lower it: for |x|^2 / 2, c0 is 1/2, not 1.",
                declared.constant(),
                norm,
                least);
    }

    private void savedState() {
        double[] first = Vectors.times(3, Vectors.random(space.size(), 1));
        double[] second = Vectors.combine(1, first, 0.3, Vectors.random(space.size(), 2));
        RunState state = new RunState();
        Regularizer used = factory.get();
        gradient(used, first, state);
        RunState restored = RunState.restore(state.save());
        Check.require(
                Vectors.agree(gradient(used, second, state), gradient(factory.get(), second, restored), 1e-10),
                "A resumed run gets another x. Keep the warm start in RunState.array(), not in a field or in scratch().");
    }
}
