package io.dualflow.modalities.ct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same views give the same result, however their angles are written. */
class WrappedAnglesTest {
    private static final Plugins PLUGINS = Plugins.load();

    /** 330° to 387.5°, a third of a half turn. */
    private static final double[] WEDGE = Discs.angles(330, 2.5, 24);

    private static final double CENTER = (Discs.BINS - 1) / 2.0;

    /** The projector computes in single precision, and the sines of equivalent angles differ by rounding. */
    private static final double ROUNDING = 1e-4;

    @ParameterizedTest
    @ValueSource(doubles = {360, 180})
    void aProjectorSolvesAWrappedWedgeAsTheWedgeThatItIs(double period) {
        Result straight = solve(WEDGE);
        Result wrapped = solve(Discs.modulo(WEDGE, period));
        assertEquals(9.0, strength(straight), "The inverse square of a third");
        assertEquals(9.0, strength(wrapped));
        assertEquals(0, difference(straight, wrapped), ROUNDING);
    }

    @Test
    void ctSolvesAWedgeAcrossZeroToTheSameBits() {
        Result straight = study(WEDGE, WEDGE).solve(0);
        Result wrapped = study(WEDGE, Discs.modulo(WEDGE, 360)).solve(0);
        assertEquals(9.0, strength(wrapped));
        assertArrayEquals(straight.solution().values(), wrapped.solution().values());
    }

    @Test
    void ctSeesAWedgeInAnglesWrittenModulo180() {
        double[] wrapped = Discs.modulo(WEDGE, 180);
        Study study = study(wrapped, wrapped);
        assertEquals(Map.of(), study.candidates(), "No view can judge how a wedge is filled in");
        assertEquals(9.0, strength(study.solve(0)));
    }

    private static DenseArray sinogram(double[] degrees) {
        return new DenseArray(
                new int[] {degrees.length, Discs.BINS},
                Discs.parallel(degrees, CENTER).values());
    }

    private static Result solve(double[] degrees) {
        OperatorProvider provider = PLUGINS.get(OperatorProvider.class, "parallel-beam");
        DenseArray sinogram = sinogram(degrees);
        Operator projector =
                provider.create(Arguments.of(provider, Map.of("angles", degrees)), Optional.of(sinogram.shape()));
        return Pipeline.builder(projector)
                .plugins(PLUGINS)
                .build()
                .solve(Data.of(sinogram).withRelativeNoise(0.05));
    }

    private static Study study(double[] measured, double[] written) {
        return Study.of(
                PLUGINS,
                Choice.of("ct").with("angles", written).with("center", CENTER).with("flow.max-evaluations", 60),
                Input.of(sinogram(measured)));
    }

    private static double strength(Result result) {
        return ((Number) result.settings().get("regularizer").values().get("strength")).doubleValue();
    }

    private static double difference(Result one, Result other) {
        double[] a = one.solution().values();
        double[] b = other.solution().values();
        Space space = Space.of(a.length);
        return space.norm(IntStream.range(0, a.length)
                        .mapToDouble(i -> a[i] - b[i])
                        .toArray())
                / space.norm(a);
    }
}
