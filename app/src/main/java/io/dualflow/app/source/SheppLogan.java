package io.dualflow.app.source;

import io.dualflow.core.InputException;
import io.dualflow.core.Space;

/** The modified Shepp–Logan head of Toft (1996), sampled as MATLAB samples it: from −1 to 1, both ends included. */
final class SheppLogan {
    /** Value, the two half axes, the center, and the tilt in degrees. */
    private static final double[][] ELLIPSES = {
        {1, 0.69, 0.92, 0, 0, 0},
        {-0.8, 0.6624, 0.874, 0, -0.0184, 0},
        {-0.2, 0.11, 0.31, 0.22, 0, -18},
        {-0.2, 0.16, 0.41, -0.22, 0, 18},
        {0.1, 0.21, 0.25, 0, 0.35, 0},
        {0.1, 0.046, 0.046, 0, 0.1, 0},
        {0.1, 0.046, 0.046, 0, -0.1, 0},
        {0.1, 0.046, 0.023, -0.08, -0.605, 0},
        {0.1, 0.023, 0.023, 0, -0.606, 0},
        {0.1, 0.023, 0.046, 0.06, -0.605, 0}
    };

    private SheppLogan() {}

    static double[] on(Space space) {
        int[] shape = space.shape();
        if (shape.length != 2 || shape[0] < 2 || shape[1] < 2) {
            throw new InputException("shepp-logan is an image, but the solution is " + space + ".");
        }
        double[] image = new double[space.size()];
        for (double[] ellipse : ELLIPSES) {
            double cos = StrictMath.cos(Math.toRadians(ellipse[5]));
            double sin = StrictMath.sin(Math.toRadians(ellipse[5]));
            for (int row = 0; row < shape[0]; row++) {
                double y = 1 - 2.0 * row / (shape[0] - 1) - ellipse[4];
                for (int column = 0; column < shape[1]; column++) {
                    double x = 2.0 * column / (shape[1] - 1) - 1 - ellipse[3];
                    double along = (x * cos + y * sin) / ellipse[1];
                    double across = (y * cos - x * sin) / ellipse[2];
                    if (along * along + across * across <= 1) {
                        // Rounding would leave the ventricles just below 0.
                        image[row * shape[1] + column] = Math.max(0, image[row * shape[1] + column] + ellipse[0]);
                    }
                }
            }
        }
        return image;
    }
}
