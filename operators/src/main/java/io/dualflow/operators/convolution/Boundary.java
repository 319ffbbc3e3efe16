package io.dualflow.operators.convolution;

import io.dualflow.operators.grid.Resampling;

/** What the scene is taken to be beyond the data. */
enum Boundary {
    /** Solved for, on a margin as wide as the PSF reaches. */
    UNKNOWN,
    /** Mirrored, with the last point repeated. */
    REFLECT,
    PERIODIC,
    ZERO;

    /** Returns the point that stands for any index on an axis of this length. */
    int source(int index, int length) {
        return switch (this) {
            case UNKNOWN, ZERO -> index >= 0 && index < length ? index : Resampling.NONE;
            case PERIODIC -> Math.floorMod(index, length);
            case REFLECT -> Math.min(Math.floorMod(index, 2 * length), Math.floorMod(-1 - index, 2 * length));
        };
    }
}
