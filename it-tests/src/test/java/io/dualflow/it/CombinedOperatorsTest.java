package io.dualflow.it;

import static io.dualflow.it.DefaultsTest.SCAN;
import static io.dualflow.it.DefaultsTest.discs;
import static io.dualflow.it.DefaultsTest.noisy;
import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An operator keeps its defaults, its crop and its preconditioner when it is combined with others. */
class CombinedOperatorsTest {
    private static final Choice WIDE = SCAN.with("size", 44).with("margin", 2).with("bins", 68);
    private static final Operator PROJECTOR = PLUGINS.operator(WIDE);

    static Stream<Named<Operator>> combinations() {
        Space range = PROJECTOR.range();
        boolean[] kept = new boolean[range.size()];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = i % 37 != 5;
        }
        Operator binning = Operator.of(
                range,
                Space.of(24, 34),
                (fine, coarse) -> Arrays.setAll(coarse, i -> (fine[2 * i] + fine[2 * i + 1]) / 2),
                (coarse, fine) -> Arrays.setAll(fine, i -> coarse[i / 2] / 2));
        Operator blur = PLUGINS.operator(Choice.of("convolution")
                .with("psf", new double[][] {{0.1, 0.8, 0.1}})
                .with("size", range.shape())
                .with("boundary", "reflect"));
        Operator mass = Operator.of(
                PROJECTOR.domain(),
                Space.of(1),
                (x, sum) -> sum[0] = Arrays.stream(x).sum() / 48,
                (sum, x) -> Arrays.fill(x, sum[0] / 48));
        return Stream.of(
                Named.of("times", PROJECTOR.times(-7)),
                Named.of("masked", PROJECTOR.masked(kept)),
                Named.of("blurred", PROJECTOR.andThen(blur)),
                Named.of("binned", PROJECTOR.andThen(binning)),
                Named.of("stacked alone", Operator.stack(PROJECTOR)),
                Named.of("stacked second", Operator.stack(mass, PROJECTOR)),
                Named.of("two scans", Operator.stack(PROJECTOR, PLUGINS.operator(WIDE.with("angles", "3..<183")))));
    }

    private static Result solve(Pipeline.Builder builder, Operator operator) {
        double[] truth = discs(operator.domain());
        return builder.build()
                .solve(Data.of(noisy(apply(operator, truth), 0.01, 1))
                        .withRelativeNoise(0.01)
                        .withTruth(truth));
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void theDefaultsAreTheProjectors(Operator combined) {
        Result alone = solve(Pipeline.builder(PROJECTOR), PROJECTOR);
        Result result = solve(Pipeline.builder(combined), combined);
        Result plain = solve(Pipeline.builder(combined).integrator(Choice.of("rkc")), combined);

        assertArrayEquals(new int[] {44, 44}, result.solution().shape());
        assertEquals("nesterov", result.settings().get("integrator").name());
        assertEquals(0.0, result.settings().get("regularizer").values().get("lower"));
        String figures = Stream.of(alone, result, plain)
                .map(one -> one.relativeError() + " in " + one.evaluations())
                .toList()
                .toString();

        assertTrue(
                result.relativeError().orElseThrow()
                        < 1.15 * plain.relativeError().orElseThrow(),
                figures);
        assertTrue(result.evaluations() < 1.5 * alone.evaluations(), figures);
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void thePreconditionerHasItsAdjoint(Operator combined) {
        Operator filter = combined.preconditioner().orElseThrow();
        double[] y = new Random(1).doubles(combined.range().size()).toArray();
        double[] z = new Random(2).doubles(filter.range().size()).toArray();
        double[] back = new double[y.length];
        filter.adjoint(z, back);

        assertEquals(filter.range().inner(apply(filter, y), z), combined.range().inner(y, back), 1e-9);
    }

    @Test
    void aPartThatPrefersThePlainFlowIsHeard() {
        double[] smooth = apply(PROJECTOR, PlainFlowTest.blob(48));

        for (Operator combined : List.of(PROJECTOR.times(2), Operator.stack(PROJECTOR), PROJECTOR.masked(all()))) {
            assertTrue(combined.prefersPlainFlow(smooth));
        }
    }

    private static boolean[] all() {
        boolean[] kept = new boolean[PROJECTOR.range().size()];
        Arrays.fill(kept, true);
        return kept;
    }
}
