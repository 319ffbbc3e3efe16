package io.dualflow.operators.tomography;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Both products of each projector, against lengths found by clipping each ray to each pixel. */
class LineLengthTest {

    @Property(seed = "1", tries = 150)
    void parallelRaysInBothTwins(@ForAll long seed, @ForAll boolean vector) {
        Geometry geometry = geometry(new Random(seed));
        compare(new ParallelBeam(geometry, vector), (view, u) -> {
            double cos = Math.cos(Math.toRadians(geometry.angles()[view]));
            double sin = Math.sin(Math.toRadians(geometry.angles()[view]));
            return new double[] {u * cos, u * sin, -sin, cos};
        });
    }

    @Property(seed = "1", tries = 100)
    void fanRays(@ForAll long seed) {
        Geometry geometry = geometry(new Random(seed));
        double distance = 30 * geometry.pixel();
        compare(new FanBeam(geometry, distance), (view, u) -> {
            double cos = Math.cos(Math.toRadians(geometry.angles()[view]));
            double sin = Math.sin(Math.toRadians(geometry.angles()[view]));
            return new double[] {distance * sin, -distance * cos, u * cos - distance * sin, u * sin + distance * cos};
        });
    }

    @Test
    void aRayOnAnEdgeCountsHalfOnEachSide() {
        Geometry geometry =
                new Geometry(2, 2, 0, new double[] {0, 90, 180, 270}, true, 3, 1, 1, 1, Optional.empty(), 0.12);
        double[] sinogram = new double[12];
        new ParallelBeam(geometry, true).apply(new double[] {1, 2, 4, 8}, sinogram);
        assertArrayEquals(new double[] {2.5, 7.5, 5, 6, 7.5, 1.5, 5, 7.5, 2.5, 1.5, 7.5, 6}, sinogram, 1e-12);
        new FanBeam(geometry, 5).apply(new double[] {1, 2, 4, 8}, sinogram);
        IntStream.of(1, 4, 7, 10).forEach(central -> assertEquals(7.5, sinogram[central], 1e-12));
    }

    private static Geometry geometry(Random random) {
        double[] angles = {
            random.nextDouble(-400, 400),
            random.nextDouble(0, 180),
            45 * random.nextInt(8),
            random.nextDouble(-0.1, 0.1)
        };
        int bins = random.nextInt(1, 50);
        double pixel = random.nextDouble(0.5, 2);
        double pitch = random.nextBoolean() ? pixel : pixel * Math.exp(random.nextDouble(-1.5, 1.5));
        return new Geometry(
                random.nextInt(1, 36),
                random.nextInt(1, 36),
                0,
                angles,
                true,
                bins,
                random.nextDouble(-2, bins + 1),
                pitch,
                pixel,
                Optional.empty(),
                0.12);
    }

    /** A ray is a point and a direction. */
    private static void compare(Projector projector, BiFunction<Integer, Double, double[]> rays) {
        Geometry geometry = projector.geometry;
        Random random = new Random(1);
        double[] x = random.doubles(projector.domain().size(), -1, 1).toArray();
        double[] y = random.doubles(projector.range().size(), -1, 1).toArray();
        double[] forward = new double[y.length];
        double[] backward = new double[x.length];
        for (int i = 0; i < y.length; i++) {
            double[] ray =
                    rays.apply(i / geometry.bins(), (i % geometry.bins() - geometry.center()) * geometry.pitch());
            for (int j = 0; j < x.length; j++) {
                double left = (j % geometry.columns() - geometry.columns() / 2.0) * geometry.pixel();
                double bottom = (geometry.rows() / 2.0 - j / geometry.columns() - 1) * geometry.pixel();
                double length = clipped(ray, left, bottom, geometry.pixel());
                forward[i] += length * x[j];
                backward[j] += length * y[i];
            }
        }
        double[] sinogram = y.clone();
        double[] image = x.clone();
        // The adjoint goes first, to show that it leaves nothing behind in the shared work arrays.
        projector.adjoint(y, image);
        projector.apply(x, sinogram);
        // In single precision a place is good to 1e-7 pixels, and a ray at 0.01 degrees moves by only 2e-4 on each
        // line.
        double tolerance = projector instanceof FanBeam ? 1e-8 : 2e-4;
        assertArrayEquals(forward, sinogram, tolerance);
        assertArrayEquals(backward, image, tolerance);
    }

    private static double clipped(double[] ray, double left, double bottom, double side) {
        double enters = Double.NEGATIVE_INFINITY;
        double leaves = Double.POSITIVE_INFINITY;
        double[] corner = {left, bottom};
        for (int axis = 0; axis < 2; axis++) {
            double near = (corner[axis] - ray[axis]) / ray[axis + 2];
            double far = (corner[axis] + side - ray[axis]) / ray[axis + 2];
            enters = Math.max(enters, Math.min(near, far));
            leaves = Math.min(leaves, Math.max(near, far));
        }
        return Math.max(0, leaves - enters) * Math.hypot(ray[2], ray[3]);
    }
}
