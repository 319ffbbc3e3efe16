package io.dualflow.operators.tomography.kernel;

/** The image that rays cross: square pixels, centered on the rotation axis. */
public interface PixelGrid {
    /** Returns the number of rows. */
    int rows();

    /** Returns the number of columns. */
    int columns();

    /** Returns the side of a pixel. */
    double pixel();
}
