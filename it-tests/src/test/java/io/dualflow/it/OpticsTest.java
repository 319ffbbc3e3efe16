package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;

/** PSFs made from a few numbers, against closed forms. */
class OpticsTest {
    private static final Choice LENS = Choice.of("deblur").with("na", 0.3).with("wavelength", 500);

    /** Returns the image of a point in the middle, as a share of its peak. */
    private static double[] point(Choice deblur, int... shape) {
        double[] x = new double[Space.of(shape).size()];
        x[x.length / 2] = 1;
        Choice plain = deblur.with("corrections", "none")
                .with("operator.boundary", "zero")
                .with("regularizer.type", "l2");
        double[] image = RandomCase.apply(
                Study.of(PLUGINS, plain, Input.of(new DenseArray(shape, x))).operator(), x);
        return Arrays.stream(image)
                .map(value -> value / image[image.length / 2])
                .toArray();
    }

    private static double airy(double radius, double wavelength) {
        double v = 2 * Math.PI * 0.3 * radius / wavelength;
        return v == 0 ? 1 : Math.pow(2 * BesselJ.value(1, v) / v, 2);
    }

    @Test
    void inFocusItIsAirysPattern() {
        double[] image = point(LENS.with("voxel", List.of(0.04, 0.05)), 101, 101);
        for (int i = 0; i < image.length; i++) {
            assertEquals(
                    airy(Math.hypot(0.04 * (Math.floorDiv(i, 101) - 50), 0.05 * (i % 101 - 50)), 0.5), image[i], 2e-3);
        }
    }

    @Test
    void alongTheAxisOfAWeakLensItIsASquaredSinc() {
        double[] image = point(LENS.with("voxel", List.of(1, 0.05, 0.05)).with("index", 1.33), 41, 3, 3);
        for (int plane = 0; plane < 20; plane++) {
            double u = Math.PI * (20 - plane) * (1.33 - Math.sqrt(1.33 * 1.33 - 0.09)) / 0.5;
            assertEquals(Math.pow(Math.sin(u) / u, 2), image[9 * plane + 4], 3e-3);
        }
    }

    @Test
    void aClosedPinholeGivesTheProductOfBothPatternsAndAnOpenOneTheLasers() {
        Choice confocal = LENS.with("voxel", List.of(0.05, 0.05))
                .with("microscope", "confocal")
                .with("excitation", 400);
        double[] closed = point(confocal.with("pinhole", 0.01), 41, 41);
        double[] open = point(confocal.with("pinhole", 4), 41, 41);
        for (int i = 0; i <= 20; i++) {
            assertEquals(airy(0.05 * i, 0.4) * airy(0.05 * i, 0.5), closed[closed.length / 2 + i], 5e-3);
            assertEquals(airy(0.05 * i, 0.4), open[open.length / 2 + i], 2e-2);
        }
    }

    @Test
    void aGaussianHasItsWidthAlongEachAxis() {
        double[] image = point(Choice.of("deblur").with("gaussian", List.of(1, 2)), 21, 21);
        assertEquals(Math.exp(-0.5), image[image.length / 2 + 21], 1e-5);
        assertEquals(Math.exp(-0.125), image[image.length / 2 + 1], 1e-5);
    }

    @Test
    void whatIsMissingOrAtOddsIsNamed() {
        Choice sized = LENS.with("voxel", List.of(0.1, 0.1));
        Map.of(
                        Choice.of("deblur"),
                        "needs a PSF",
                        LENS,
                        "Add --voxel",
                        Choice.of("deblur").with("na", 0.3),
                        "Add --wavelength",
                        sized.with("gaussian", 1),
                        "Keep one",
                        sized.with("pinhole", 1),
                        "no effect without --microscope confocal",
                        sized.with("na", 1.4).with("index", 1.33),
                        "below the refractive index",
                        sized.with("wavelength", 0.5),
                        "nanometers",
                        LENS.with("voxel", List.of(100, 100)),
                        "Check the units")
                .forEach((choice, words) -> Jars.assertHolds(
                        assertThrows(InputException.class, () -> point(choice, 9, 9))
                                .getMessage(),
                        words));
    }
}
