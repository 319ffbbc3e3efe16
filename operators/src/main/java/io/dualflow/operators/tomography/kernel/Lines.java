package io.dualflow.operators.tomography.kernel;

import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;

/**
 * A work copy of the image in single precision, as lines (its rows or its columns), each between runs of zeros, so that
 * no loop over a line needs to test for its ends. In the adjoint each line has a second one behind it, for what rays
 * leave beyond a pixel.
 */
public final class Lines {

    /**
     * The number of zeros on each side of a line. It exceeds the overshoot of a 16-lane vector with three taps, whose
     * start is rounded down.
     */
    static final int PAD = 32;

    /** Columns are copied in blocks, so that each cache line of the image is used whole. */
    private static final int BLOCK = 16;

    public final int count;
    public final int length;
    public final float[] values;

    /** The distance from a pixel to its place in the second line. */
    public final int beyond;

    private final boolean rows;

    public Lines(PixelGrid grid, boolean rows) {
        this.rows = rows;
        count = rows ? grid.rows() : grid.columns();
        length = rows ? grid.columns() : grid.rows();
        beyond = 2 * pairs(count) * (length + 2 * PAD);
        values = new float[2 * beyond];
    }

    /** Lines are taken two at a time, so an odd number gets an empty one. */
    public static int pairs(int lines) {
        return (lines + 1) / 2;
    }

    /** Returns the index of a line's first pixel. */
    public int origin(int line) {
        return line * (length + 2 * PAD) + PAD;
    }

    public void clear(int from, int to) {
        Arrays.fill(values, origin(from) - PAD, origin(to) - PAD, 0);
        Arrays.fill(values, beyond + origin(from) - PAD, beyond + origin(to) - PAD, 0);
    }

    public void load(double[] image, double unit) {
        double scale = 1 / unit;
        clear(count, 2 * pairs(count));
        Parallel.forRange(count, length, (from, to) -> {
            for (int line = from; line < to; line++) {
                int origin = origin(line);
                Arrays.fill(values, origin - PAD, origin, 0);
                Arrays.fill(values, origin + length, origin + length + PAD, 0);
                for (int i = 0; rows && i < length; i++) {
                    values[origin + i] = (float) (scale * image[line * length + i]);
                }
            }
            for (int first = 0; !rows && first < length; first += BLOCK) {
                int last = Math.min(length, first + BLOCK);
                for (int line = from; line < to; line++) {
                    int origin = origin(line);
                    for (int i = first; i < last; i++) {
                        values[origin + i] = (float) (scale * image[i * count + line]);
                    }
                }
            }
        });
    }

    /** Writes the sum of an image held as rows and one held as columns. */
    public static void sum(Lines rows, Lines columns, double unit, double[] image) {
        int width = rows.length;
        Parallel.forRange(rows.count, width, (from, to) -> {
            for (int first = 0; first < width; first += BLOCK) {
                int last = Math.min(width, first + BLOCK);
                for (int row = from; row < to; row++) {
                    int origin = rows.origin(row);
                    for (int column = first; column < last; column++) {
                        image[row * width + column] =
                                unit * (rows.values[origin + column] + columns.values[columns.origin(column) + row]);
                    }
                }
            }
        });
    }
}
