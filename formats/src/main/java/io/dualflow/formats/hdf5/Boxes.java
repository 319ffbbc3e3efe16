package io.dualflow.formats.hdf5;

import java.io.IOException;

/** A dataset of which any box can be read. */
interface Boxes {

    /** Returns, in row-major order, the values of the box of this shape whose first indices are {@code corner}. */
    double[] read(int[] corner, int[] part) throws IOException;

    /** Returns how many neighboring slices along an axis cost about as much to read as one. */
    int depth(int axis);
}
