package io.dualflow.modalities.stats;

import io.dualflow.core.Data;
import java.util.Arrays;

/** Finds a sample's neighbors within its plane of rows and columns. A curve is one row. */
public record Neighborhood(int rows, int columns) {
    public static Neighborhood of(Data data) {
        int[] axes = Arrays.stream(data.shape()).filter(length -> length > 1).toArray();
        return new Neighborhood(
                axes.length < 2 ? 1 : axes[axes.length - 2], axes.length < 1 ? 1 : axes[axes.length - 1]);
    }

    /** Returns whether a sample is at least {@code down} rows and {@code across} columns from the edge of its plane. */
    public boolean isInside(int index, int down, int across) {
        int row = index / columns % rows;
        int column = index % columns;
        return row >= down && row < rows - down && column >= across && column < columns - across;
    }

    /** Returns a sample's neighbors within this reach in its plane, except those that are left out. */
    public double[] around(Data data, int index, int reach) {
        int row = index / columns % rows;
        int column = index % columns;
        double[] found = new double[(2 * reach + 1) * (2 * reach + 1)];
        int count = 0;
        for (int down = Math.max(-reach, -row); down <= Math.min(reach, rows - 1 - row); down++) {
            for (int across = Math.max(-reach, -column); across <= Math.min(reach, columns - 1 - column); across++) {
                int other = index + down * columns + across;
                if (other != index && data.weight(other) > 0) {
                    found[count++] = data.values()[other];
                }
            }
        }
        return Arrays.copyOf(found, count);
    }
}
