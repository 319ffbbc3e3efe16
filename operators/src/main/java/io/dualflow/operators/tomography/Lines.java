package io.dualflow.operators.tomography;

import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;

/**
 * A work copy of the image as lines (its rows or its columns), each between runs of zeros, so that no loop over a line
 * needs to test for its ends.
 */
final class Lines {
    /** More than a vector of 8 lanes, rounded down to its start, can overshoot with three taps. */
    static final int PAD = 16;

    /** Columns are copied in blocks, so that each cache line of the image is used whole. */
    private static final int BLOCK = 16;

    final int count;
    final int length;
    final double[] values;
    private final boolean rows;

    Lines(Geometry geometry, boolean rows) {
        this.rows = rows;
        count = rows ? geometry.rows() : geometry.columns();
        length = rows ? geometry.columns() : geometry.rows();
        values = new double[count * (length + 2 * PAD)];
    }

    /** Returns the index of a line's first pixel. */
    int origin(int line) {
        return line * (length + 2 * PAD) + PAD;
    }

    void clear(int from, int to) {
        Arrays.fill(values, origin(from) - PAD, origin(to) - PAD, 0);
    }

    /** Turns the sums of all that lies beyond each pixel, from the place before the first, into the pixels. */
    void differentiate(int line) {
        int origin = origin(line);
        double before = values[origin - 1];
        for (int i = origin; i < origin + length; i++) {
            double beyond = values[i];
            values[i] = before - beyond;
            before = beyond;
        }
    }

    void load(double[] image) {
        Parallel.forRange(count, length, (from, to) -> {
            for (int line = from; line < to; line++) {
                Arrays.fill(values, origin(line) - PAD, origin(line), 0);
                Arrays.fill(values, origin(line) + length, origin(line) + length + PAD, 0);
                if (rows) {
                    System.arraycopy(image, line * length, values, origin(line), length);
                }
            }
            for (int first = 0; !rows && first < length; first += BLOCK) {
                int last = Math.min(length, first + BLOCK);
                for (int line = from; line < to; line++) {
                    int origin = origin(line);
                    for (int i = first; i < last; i++) {
                        values[origin + i] = image[i * count + line];
                    }
                }
            }
        });
    }

    /** Writes the sum of an image held as rows and one held as columns. */
    static void sum(Lines rows, Lines columns, double[] image) {
        int width = rows.length;
        Parallel.forRange(rows.count, width, (from, to) -> {
            for (int first = 0; first < width; first += BLOCK) {
                int last = Math.min(width, first + BLOCK);
                for (int row = from; row < to; row++) {
                    int origin = rows.origin(row);
                    for (int column = first; column < last; column++) {
                        image[row * width + column] =
                                rows.values[origin + column] + columns.values[columns.origin(column) + row];
                    }
                }
            }
        });
    }
}
