package io.dualflow.operators.tomography;

/**
 * The slices of a cone's volume, from the top.
 *
 * @param above how many lie above those that are shown
 * @param middle where the plane of the source cuts them, counted from the very first
 */
record Height(int slices, int above, int shown, double middle) {

    static Height closed(int slices, double middle) {
        return new Height(slices, 0, slices, middle);
    }

    /** Returns these slices, and around them all others that a ray passes through. */
    Height opened(PointSource source, Panel panel) {
        Geometry geometry = source.geometry();
        double depth = geometry.radius() * geometry.pixel() / source.origin();
        double perRow = geometry.pitch() / geometry.pixel();
        double top = (panel.top - panel.middle) * perRow;
        double bottom = (panel.top + panel.height - 1 - panel.middle) * perRow;
        int first = (int) Math.min(0, Math.floor(middle + top - depth * Math.abs(top)));
        int last = (int) Math.max(slices - 1, Math.ceil(middle + bottom + depth * Math.abs(bottom)));
        return new Height(last - first + 1, -first, slices, middle - first);
    }
}
