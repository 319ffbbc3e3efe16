package io.dualflow.operators.tomography;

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
record Ray(boolean steep, double start, double slope, double length) {
    /** A ray along an axis is given this width, so that on the edge between two pixels it counts half in each. */
    static final double LEAST_WIDTH = 0x1p-20;

    /** Returns the ray {@code x cos + y sin = offset}. */
    static Ray of(Geometry geometry, double cos, double sin, double offset) {
        double u = offset / geometry.pixel();
        boolean steep = Math.abs(cos) >= Math.abs(sin);
        double slope = steep ? sin / cos : cos / sin;
        double middle = steep
                ? geometry.columns() / 2.0 + u / cos - slope * (geometry.rows() - 1) / 2
                : geometry.rows() / 2.0 - u / sin - slope * (geometry.columns() - 1) / 2;
        return new Ray(steep, middle - width(slope) / 2, slope, geometry.pixel() / Math.abs(steep ? cos : sin));
    }

    /** Returns the ray from a point source to a bin, in the view with this cosine and sine. */
    static Ray from(double sourceOrigin, Geometry geometry, double cos, double sin, int bin) {
        // The ray passes the axis at u along the detector, turned from the central ray by atan(u/distance).
        double u = (bin - geometry.center()) * geometry.pitch();
        double distance = Math.sqrt(sourceOrigin * sourceOrigin + u * u);
        return of(
                geometry,
                (sourceOrigin * cos + u * sin) / distance,
                (sourceOrigin * sin - u * cos) / distance,
                u * sourceOrigin / distance);
    }

    /** Returns where the ray crosses the middle of a line. */
    double middle(double line) {
        return start + width() / 2 + slope * line;
    }

    double width() {
        return width(slope);
    }

    private static double width(double slope) {
        return Math.max(Math.abs(slope), LEAST_WIDTH);
    }

    /** {@code max(value, 0)} with no branch; {@code Math.max} spends most of its time on NaN and −0. */
    static double positive(double value) {
        return 0.5 * (value + Math.abs(value));
    }
}
