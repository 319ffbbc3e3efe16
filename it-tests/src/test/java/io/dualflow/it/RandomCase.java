package io.dualflow.it;

import io.dualflow.core.Data;
import io.dualflow.core.Decision;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Regularizer;
import io.dualflow.core.RunState;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.operators.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** A small random problem with uneven weights, for one of the regularizers. */
final class RandomCase {
    static final Plugins PLUGINS = Plugins.load();

    /** Every regularizer, and TV in each dimension. */
    enum Kind {
        L2,
        ELASTIC_NET,
        SIMPLEX,
        ENTROPY,
        TV_CURVE,
        TV_IMAGE,
        TV_VOLUME,
        HUBER_CURVE,
        HUBER_IMAGE
    }

    final Random random;
    final Kind kind;
    final Space domain;
    final Space range;
    final DMatrixRMaj matrix;
    final Operator operator;
    final double[] y;
    final double beta;
    final double lower;
    final double upper;
    final Choice choice;
    final Regularizer regularizer;

    RandomCase(long seed, Kind kind) {
        random = new Random(seed);
        this.kind = kind;
        int[] shape = switch (kind) {
            case TV_IMAGE, HUBER_IMAGE -> random.ints(2, 2, 5).toArray();
            case TV_VOLUME -> new int[] {2, 2, random.nextInt(2, 4)};
            default -> new int[] {random.nextInt(2, 12)};
        };
        domain = Space.weighted(
                shape, random.doubles(Space.of(shape).size(), 0.3, 2).toArray());
        int rows = random.nextInt(2, 10);
        range = Space.weighted(new int[] {rows}, random.doubles(rows, 0.3, 2).toArray());
        matrix = DMatrixRMaj.wrap(rows, domain.size(), vector(rows * domain.size(), 1));
        operator = Operators.matrix(matrix, domain, range);
        y = vector(rows, 2);
        beta = kind == Kind.L2 ? 1 : random.nextDouble(0.3, 3);
        boolean bounded = random.nextBoolean();
        lower = bounded ? random.nextDouble(-1, 0.2) : Double.NEGATIVE_INFINITY;
        upper = bounded ? random.nextDouble(0.5, 2) : Double.POSITIVE_INFINITY;
        Choice free = switch (kind) {
            case L2 -> Choice.of("l2");
            case ELASTIC_NET -> Choice.of("elastic-net").with("beta", beta);
            case SIMPLEX -> Choice.of("entropy-simplex").with("mass", beta);
            case ENTROPY -> Choice.of("entropy").with("level", beta);
            default ->
                (threshold() > 0 ? Choice.of("huber-tv").with("threshold", threshold()) : Choice.of("l2-tv"))
                        .with("beta", beta)
                        .with("tolerance", 1e-14)
                        .with("max-iterations", 5000);
        };
        choice = kind == Kind.SIMPLEX ? free : free.with("lower", lower).with("upper", upper);
        RegularizerProvider provider = PLUGINS.get(RegularizerProvider.class, choice.name());
        regularizer = provider.create(Arguments.of(provider, choice.values()), domain, () -> 1);
    }

    double threshold() {
        return kind == Kind.HUBER_CURVE || kind == Kind.HUBER_IMAGE ? 0.4 : 0;
    }

    double[] vector(int size, double scale) {
        return DoubleStream.generate(() -> scale * random.nextGaussian())
                .limit(size)
                .toArray();
    }

    double[] gradient(double[] xi) {
        double[] x = new double[xi.length];
        regularizer.conjugateGradient(xi, x, new RunState());
        return x;
    }

    double[] pulledBack(double[] dual) {
        double[] xi = new double[domain.size()];
        operator.adjoint(dual, xi);
        return xi;
    }

    /** Returns {@code d(λ) = R*(A*λ) − ⟨λ, y⟩}, with the independent R*. */
    double dualObjective(double[] dual) {
        return Conjugates.of(this, pulledBack(dual)) - range.inner(dual, y);
    }

    /** Returns a copy of the state at the start and after each of so many steps. */
    List<Snapshot> follow(Choice integrator, int steps) {
        return follow(Data.of(y), integrator, steps);
    }

    List<Snapshot> follow(Data data, Choice integrator, int steps) {
        return follow(data, choice, integrator, steps);
    }

    /**
     * Follows the flow by RK4 with a step far below its default. The state then hardly moves between two calls of TV,
     * which starts from its last result, so few inner iterations are needed.
     */
    List<Snapshot> followClosely(Data data, double step, int steps) {
        Choice penalty = choice.name().endsWith("-tv") ? choice.with("max-iterations", 200) : choice;
        return follow(data, penalty, Choice.of("rk4").with("step", step), steps);
    }

    private List<Snapshot> follow(Data data, Choice penalty, Choice integrator, int steps) {
        List<Snapshot> states = new ArrayList<>();
        Pipeline.builder(operator)
                .plugins(PLUGINS)
                .regularizer(penalty)
                .integrator(integrator)
                .stop((trajectory, state) ->
                        states.size() < steps ? Decision.proceed() : Decision.stop(trajectory.now(), ""))
                .build()
                .start(data)
                .onStep(now -> states.add(now.keepIn(new RunState())))
                .finish();
        return states;
    }

    static double[] plus(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] + factor * b[i])
                .toArray();
    }

    static double relativeError(double[] actual, double[] expected) {
        Space space = Space.of(expected.length);
        return space.norm(plus(actual, -1, expected)) / space.norm(expected);
    }

    static double[] apply(Operator operator, double[] x) {
        double[] y = new double[operator.range().size()];
        operator.apply(x, y);
        return y;
    }
}
