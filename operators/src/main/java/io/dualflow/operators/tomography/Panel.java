package io.dualflow.operators.tomography;

import io.dualflow.core.Heap;
import io.dualflow.operators.tomography.kernel.TapKernel;
import java.util.Arrays;

/**
 * A cone's flat detector, and an upright grid that covers it. Rays are traced to the grid, whose columns run along the
 * rotation axis. Each pixel is copied from there, or with a roll interpolated by Keys's cubic, which blurs far less
 * than a straight line. It is then lengthened by its ray's climb.
 */
final class Panel {

    final int rows;

    /** The grid's size, and its first column and row in the detector's own counting. */
    final int width;

    final int height;
    final int left;
    final int top;

    /** The row that the central ray meets. */
    final double middle;

    /**
     * For each pixel: the grid point above and left of it, how far past that it lies, and its ray's length over that of
     * its shadow.
     */
    private final int[] corners;

    private final boolean rolled;

    private final float[] rightward;
    private final float[] downward;
    private final double[] climbs;

    /** The roll is in degrees. It is positive if the axis leans to higher bins at the top of the detector. */
    Panel(PointSource source, int rows, double middle, double roll) {
        Geometry geometry = source.geometry();
        this.rows = rows;
        this.middle = middle;
        int bins = geometry.bins();
        double cos = StrictMath.cos(Math.toRadians(roll));
        double sin = StrictMath.sin(Math.toRadians(roll));
        int pixels = Heap.arrayLength("The detector", rows, bins);
        double[] across = new double[pixels];
        double[] down = new double[pixels];
        climbs = new double[pixels];
        for (int row = 0, i = 0; row < rows; row++) {
            for (int bin = 0; bin < bins; bin++, i++) {
                across[i] = bin + (bin - geometry.center()) * (cos - 1) + (row - middle) * sin;
                down[i] = row + (row - middle) * (cos - 1) - (bin - geometry.center()) * sin;
                double level = Math.hypot(source.origin() / geometry.pitch(), across[i] - geometry.center());
                climbs[i] = Math.hypot(1, (down[i] - middle) / level);
            }
        }
        rolled = roll != 0;
        int rim = rolled ? 1 : 0;
        left = (int) Math.floor(Arrays.stream(across).min().orElseThrow()) - rim;
        top = (int) Math.floor(Arrays.stream(down).min().orElseThrow()) - rim;
        width = (int) Math.floor(Arrays.stream(across).max().orElseThrow()) + 2 * rim - left + 1;
        height = (int) Math.floor(Arrays.stream(down).max().orElseThrow()) + 2 * rim - top + 1;
        corners = new int[pixels];
        rightward = new float[pixels];
        downward = new float[pixels];
        for (int i = 0; i < pixels; i++) {
            corners[i] = origin((int) Math.floor(across[i]) - left) + (int) Math.floor(down[i]) - top;
            rightward[i] = (float) (across[i] - Math.floor(across[i]));
            downward[i] = (float) (down[i] - Math.floor(down[i]));
        }
    }

    /** Returns the grid of every view, as columns between runs of zeros. */
    float[][] grids(int views) {
        return new float[views][origin(width)];
    }

    /** Returns the index of a column's first point. */
    int origin(int column) {
        return column * TapKernel.spacing(height) + TapKernel.ROOM;
    }

    void read(float[] grid, double unit, double[] data, int view) {
        int next = origin(1) - origin(0);
        float[] across = new float[4];
        float[] down = new float[4];
        for (int i = 0; i < corners.length; i++) {
            float value = rolled ? 0 : grid[corners[i]];
            if (rolled) {
                weigh(rightward[i], across);
                weigh(downward[i], down);
                for (int k = 0, at = corners[i] - next - 1; k < 4; k++, at += next) {
                    value += across[k]
                            * (down[0] * grid[at]
                                    + down[1] * grid[at + 1]
                                    + down[2] * grid[at + 2]
                                    + down[3] * grid[at + 3]);
                }
            }
            data[view * corners.length + i] = unit * climbs[i] * value;
        }
    }

    /** The transpose of {@link #read}, onto an empty grid. */
    void spread(double[] data, int view, double unit, float[] grid) {
        int next = origin(1) - origin(0);
        float[] across = new float[4];
        float[] down = new float[4];
        for (int i = 0; i < corners.length; i++) {
            float value = (float) (data[view * corners.length + i] / unit * climbs[i]);
            if (rolled) {
                weigh(rightward[i], across);
                weigh(downward[i], down);
                for (int k = 0; k < 16; k++) {
                    grid[corners[i] + ((k >> 2) - 1) * next + (k & 3) - 1] += across[k >> 2] * down[k & 3] * value;
                }
            } else {
                grid[corners[i]] = value;
            }
        }
    }

    /** Writes the weights of the points at −1, 0, 1 and 2, for a place between 0 and 1. */
    private static void weigh(float place, float[] weights) {
        float rest = 1 - place;
        weights[0] = -0.5f * place * rest * rest;
        weights[1] = rest * (1 + place - 1.5f * place * place);
        weights[2] = place * (1 + rest - 1.5f * rest * rest);
        weights[3] = -0.5f * rest * place * place;
    }
}
