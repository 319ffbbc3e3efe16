package io.dualflow.modalities.ct;

import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sinograms of three discs, from the closed form of a chord's length. No projector is involved. */
public final class Discs {
    public static final int BINS = 64;

    /** Each disc's x, y, radius and attenuation. All lie within 22 bins of the axis. */
    private static final double[][] DISCS = {{2, -1, 17, 0.02}, {9, 6, 5, 0.05}, {-13, -10, 4, 0.08}};

    /** Each bin is the mean of this number of rays, since a real bin has a width. */
    private static final int RAYS = 8;

    private Discs() {}

    /** Returns evenly spaced angles. */
    public static double[] angles(double first, double step, int views) {
        return IntStream.range(0, views)
                .mapToDouble(view -> first + step * view)
                .toArray();
    }

    /** Returns the angles written modulo a period. */
    public static double[] modulo(double[] degrees, double period) {
        return Arrays.stream(degrees)
                .map(angle -> angle - period * Math.floor(angle / period))
                .toArray();
    }

    /** Returns the sinogram of parallel rays. */
    public static Sinogram parallel(double[] degrees, double center) {
        return fan(degrees, center, Double.POSITIVE_INFINITY);
    }

    /** Returns the sinogram of a fan whose source is this far from the axis, with bins that are 1 apart at the axis. */
    public static Sinogram fan(double[] degrees, double center, double distance) {
        double[] values = new double[degrees.length * BINS];
        for (int i = 0; i < values.length; i++) {
            for (int ray = 0; ray < RAYS; ray++) {
                double u = i % BINS - center + (ray + 0.5) / RAYS - 0.5;
                double tilt = Math.atan(u / distance);
                values[i] += integral(Math.toRadians(degrees[i / BINS]) - tilt, u * Math.cos(tilt)) / RAYS;
            }
        }
        return new Sinogram(degrees.length, BINS, values);
    }

    /** Returns the integral along the line {@code x cos θ + y sin θ = offset}. */
    private static double integral(double theta, double offset) {
        double sum = 0;
        for (double[] disc : DISCS) {
            double miss = disc[0] * Math.cos(theta) + disc[1] * Math.sin(theta) - offset;
            sum += 2 * disc[3] * Math.sqrt(Math.max(0, disc[2] * disc[2] - miss * miss));
        }
        return sum;
    }
}
