package io.dualflow.it;

import io.dualflow.core.DenseArray;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A laboratory scanner, written in CIL's terms and with no use of our projector: the source is on −y, z is up, and the
 * object turns counterclockwise. Rays are followed through a rod with balls in it, four to a pixel, and their photons
 * are counted.
 *
 * @param halfAngle of the cone, in degrees
 * @param aside where the axis is, along x and in voxels
 * @param roll by which its top leans to +x, in degrees
 */
record Scanner(int side, double halfAngle, double aside, double roll) {

    static final double WHITE = 20_000;
    static final double PITCH = 0.4;
    static final double MAGNIFICATION = 2;

    /** Center and radius over half the side, and density over the rod's. The rod runs past the top and the bottom. */
    private static final double[][] BALLS = {
        {0.3, 0.1, 0.5, 0.25, 1}, {-0.3, 0.25, 0, 0.2, -0.8}, {0, -0.35, -0.5, 0.22, 1.5}, {0.35, -0.2, 0.05, 0.12, 2}
    };

    private static final double ROD = 0.72;

    /** Returns half the side of the volume, in the unit of the pitch. */
    private double half() {
        return side / 2.0 * PITCH / MAGNIFICATION;
    }

    double origin() {
        return half() / Math.tan(Math.toRadians(halfAngle));
    }

    Object[] flags() {
        return new Object[] {
            "--cone",
            "--angles",
            "0..<360",
            "--pitch",
            PITCH,
            "--source-origin",
            origin(),
            "--source-detector",
            MAGNIFICATION * origin()
        };
    }

    /** Returns the scan as the source sees it. Our angles are those of the source, which turns against the object. */
    DenseArray counts(int views) {
        return counts(
                IntStream.range(0, views)
                        .mapToDouble(view -> -360.0 * view / views)
                        .toArray(),
                1);
    }

    /**
     * Returns the scan with a hundredth of the photons. Its solves stop early, which suits tests that judge no error.
     */
    DenseArray dimCounts(int views) {
        DenseArray scan = counts(views);
        double[] counts = scan.values();
        Random random = new Random(2);
        Arrays.setAll(
                counts,
                i -> Math.max(1, Math.rint(counts[i] / 100 + Math.sqrt(counts[i] / 100) * random.nextGaussian())));
        return scan;
    }

    /** Columns run along x in this direction. */
    DenseArray counts(double[] turns, int direction) {
        Random random = new Random(1);
        double[] counts = new double[turns.length * side * side];
        Arrays.setAll(counts, i -> {
            double mean = IntStream.range(0, 4)
                    .mapToDouble(ray -> WHITE
                            / 4
                            * Math.exp(-path(
                                    Math.toRadians(turns[i / side / side]),
                                    direction * ((2 * (i % side) + ray % 2 + 0.5) / side - 1),
                                    1 - (2 * (i / side % side) + ray / 2 + 0.5) / side)))
                    .sum();
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        });
        return new DenseArray(new int[] {turns.length, side, side}, counts);
    }

    private double path(double turn, double x, double z) {
        Vector3D axis = new Vector3D(2 * aside / side, 0, 0);
        Rotation back = new Rotation(Vector3D.PLUS_K, -turn, RotationConvention.VECTOR_OPERATOR)
                .applyTo(new Rotation(Vector3D.PLUS_J, -Math.toRadians(roll), RotationConvention.VECTOR_OPERATOR));
        Vector3D source = back.applyTo(new Vector3D(0, -origin() / half(), 0).subtract(axis));
        Vector3D way = back.applyTo(new Vector3D(x, origin() / half(), z).normalize());
        double level = Math.hypot(way.getX(), way.getY());
        double sum = chord(ROD, (source.getX() * way.getY() - source.getY() * way.getX()) / level) / level;
        for (double[] ball : BALLS) {
            sum += ball[4]
                    * chord(
                            ball[3],
                            new Vector3D(ball[0], ball[1], ball[2])
                                    .subtract(source)
                                    .crossProduct(way)
                                    .getNorm());
        }
        return sum;
    }

    private static double chord(double radius, double missed) {
        return 2 * Math.sqrt(Math.max(0, radius * radius - missed * missed));
    }

    /** Returns the attenuation in each voxel of a cube, from 64 points in it. */
    double[] truth(int voxels) {
        return IntStream.range(0, voxels * voxels * voxels)
                .mapToDouble(i -> IntStream.range(0, 64)
                                .mapToDouble(k -> density(
                                        (4 * (i % voxels) + k % 4 + 0.5) / voxels / 2 - 1,
                                        1 - (4 * (i / voxels % voxels) + k / 4 % 4 + 0.5) / voxels / 2,
                                        1 - (4 * (i / voxels / voxels) + k / 16 + 0.5) / voxels / 2))
                                .sum()
                        / 64
                        / half())
                .toArray();
    }

    private static double density(double x, double y, double z) {
        double sum = x * x + y * y < ROD * ROD ? 1 : 0;
        for (double[] ball : BALLS) {
            sum += Math.pow(x - ball[0], 2) + Math.pow(y - ball[1], 2) + Math.pow(z - ball[2], 2) < ball[3] * ball[3]
                    ? ball[4]
                    : 0;
        }
        return sum;
    }
}
