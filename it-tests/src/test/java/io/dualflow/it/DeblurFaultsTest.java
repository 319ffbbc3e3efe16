package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** PSFs and images as users have them. */
class DeblurFaultsTest {
    private static final int SIDE = 32;

    private final double[] truth = Arrays.stream(DefaultsTest.discs(Space.of(SIDE, SIDE)))
            .map(value -> 10 + 170 * value)
            .toArray();
    private final DenseArray good = psf(15, (row, column) -> bell(row - 7, column - 7));
    private final DenseArray image = new DenseArray(
            new int[] {SIDE, SIDE},
            DefaultsTest.noisy(
                    RandomCase.apply(
                            PLUGINS.operator(Choice.of("convolution")
                                    .with("psf", good)
                                    .with("size", SIDE)
                                    .with("normalize", true)
                                    .with("boundary", "reflect")),
                            truth),
                    0.01,
                    1));

    private static double bell(double row, double column) {
        return Math.exp(-(row * row + column * column) / 4.5);
    }

    private static DenseArray psf(int side, DoubleBinaryOperator value) {
        return new DenseArray(
                new int[] {side, side},
                IntStream.range(0, side * side)
                        .mapToDouble(i -> value.applyAsDouble(Math.floorDiv(i, side), i % side))
                        .toArray());
    }

    private static Result deblur(DenseArray blurred, DenseArray psf, Object corrections) {
        return Study.of(
                        PLUGINS,
                        Choice.of("deblur").with("psf", psf).with("corrections", corrections),
                        Input.of(blurred))
                .solve(0);
    }

    private double error(Result result) {
        return relativeError(result.solution().values(), truth);
    }

    @Test
    void aWrappedPsfAndOneOnABackgroundServeAsTheGoodOneDoes() {
        Result expected = deblur(image, good, "none");
        assertEquals(List.of(), expected.warnings());
        assertFalse(expected.details().toString().contains("psf"));
        Random random = new Random(1);
        Map.of(
                        "psfUnwrapped",
                                psf(16, (row, column) -> bell(Math.min(row, 16 - row), Math.min(column, 16 - column))),
                        "psfBackground",
                                psf(
                                        15,
                                        (row, column) ->
                                                100 + 5 * random.nextGaussian() + 5000 * bell(row - 7, column - 7)))
                .forEach((detail, psf) -> {
                    Result result = deblur(image, psf, "none");
                    assertTrue(
                            result.details().containsKey(detail) && error(result) < 1.15 * error(expected),
                            detail + ": " + error(result) + " for " + error(expected));
                });
    }

    @Test
    void aBoxAndAOneSidedPsfAreLeftAsTheyAre() {
        for (DenseArray psf : List.of(
                psf(7, (row, column) -> 1),
                psf(7, (row, column) -> Math.exp(-row - column)),
                psf(7, (row, column) -> bell((row - 3) / 1.2, (column - 3) / 1.2)))) {
            Study study = Study.of(
                    PLUGINS,
                    Choice.of("deblur")
                            .with("psf", psf)
                            .with("stop.type", "a-priori")
                            .with("stop.time", 0),
                    Input.of(image));
            assertFalse(study.solve(0).details().toString().contains("psf"));
        }
    }

    @Test
    void aShiftIsRespectedAndNamed() {
        Result result = deblur(image, psf(15, (row, column) -> bell(row - 7, column - 9)), "none");
        Jars.assertHolds(result.warnings().toString(), "0.0, +2.0] pixels");
        double[] x = result.solution().values();
        assertTrue(relativeError(Arrays.copyOf(x, x.length - 2), Arrays.copyOfRange(truth, 2, truth.length))
                < error(result) / 2);
    }

    @Test
    void saturatedPixelsAreLowerBounds() {
        DenseArray clipped = new DenseArray(
                image.shape(),
                Arrays.stream(image.values())
                        .map(value -> Math.min(255, Math.rint(value)))
                        .toArray());
        Result result = deblur(clipped, good, "saturation");
        Jars.assertHolds(result.details().toString(), "saturated at 255");
        assertTrue(
                error(result) < 0.9 * error(deblur(clipped, good, "none")),
                error(result) + " " + error(deblur(clipped, good, "none")));
        Jars.assertHolds(deblur(image, good, "saturation").details().toString(), "None found");
    }
}
