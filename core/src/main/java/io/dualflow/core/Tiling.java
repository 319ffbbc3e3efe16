package io.dualflow.core;

import java.util.Map;

/**
 * Cuts an item that is too large for one run into tiles that overlap, and joins their solutions. Their solutions have one shape. Each
 * becomes an item of the {@link Study}, so they are shared out, saved and resumed as any batch is.
 */
public interface Tiling {
    /** Returns the number of tiles. */
    int count();

    /** Returns the shape of the joined solution. */
    int[] shape();

    /** Returns one tile's part of an item's data; see {@link Data#keeping}. */
    Data cut(Data whole, int tile);

    /** Adds a tile's solution to the joined one, which starts at 0. At each point, the tiles' shares must add up to 1. */
    void add(int tile, double[] solution, double[] joined);

    /** Returns the values in which this tile's operator differs from the one that was posed. */
    default Map<String, Object> operatorValues(int tile) {
        return Map.of();
    }
}
