package io.dualflow.operators.tomography.kernel;

/**
 * A straight ray, seen as it crosses the lines of the image: the rows if it is steep, else the columns. Within one
 * line it covers an interval no wider than a pixel, so it meets two pixels at most, and shares its length between
 * them as they share that interval.
 *
 * @param steep whether the lines are rows
 * @param start where the interval begins in line 0, in pixels along the line
 * @param slope how far the interval moves from one line to the next
 * @param length the ray's length within one line
 */
public record Ray(boolean steep, double start, double slope, double length) {
    /** A ray along an axis is given this width, so that on the edge between two pixels it counts half in each. */
    static final double LEAST_WIDTH = 0x1p-20;

    /** Returns the ray {@code x cos + y sin = offset}. */
    public static Ray of(PixelGrid grid, double cos, double sin, double offset) {
        double u = offset / grid.pixel();
        boolean steep = Math.abs(cos) >= Math.abs(sin);
        double slope = steep ? sin / cos : cos / sin;
        double middle = steep
                ? grid.columns() / 2.0 + u / cos - slope * (grid.rows() - 1) / 2
                : grid.rows() / 2.0 - u / sin - slope * (grid.columns() - 1) / 2;
        return new Ray(steep, middle - width(slope) / 2, slope, grid.pixel() / Math.abs(steep ? cos : sin));
    }

    /** Returns where the ray crosses the middle of a line. */
    public double middle(double line) {
        return start + width() / 2 + slope * line;
    }

    public double width() {
        return width(slope);
    }

    private static double width(double slope) {
        return Math.max(Math.abs(slope), LEAST_WIDTH);
    }

    /** {@code max(value, 0)} with no branch; {@code Math.max} spends most of its time on NaN and −0. */
    public static double positive(double value) {
        return 0.5 * (value + Math.abs(value));
    }
}
