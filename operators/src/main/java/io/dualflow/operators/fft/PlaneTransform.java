package io.dualflow.operators.fft;

import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;

/**
 * The FFT of real planes, down the columns and then along the rows. Columns of zeros are not transformed, nor are those
 * that nobody wants back.
 *
 * <p>A real column of length {@code n} becomes a complex one of half that: {@code (x[j] + i x[j + n/2]) exp(iπj/n)}, as
 * in Crandall and Fagin's right-angle convolution. What wraps round down a column thus changes its sign. Only what does
 * not wrap is wanted, and this way the spectrum has no symmetry to unpack.
 *
 * <p>A spectrum holds blocks of {@code lanes} vertical frequencies, each as {@code [horizontal frequency][lane]}.
 */
final class PlaneTransform {
    /** The number of floats in a cache line, and in the widest vector. */
    private static final int LANES = 16;

    private final int half;
    private final int columns;
    private final int lanes;
    private final int blocks;
    private final LineTransform down;
    private final LineTransform along;
    private final Butterflies kernel;
    private final Strip twist;
    private final ThreadLocal<Strip[]> work;

    PlaneTransform(int half, int columns) {
        this.half = half;
        this.columns = columns;
        lanes = columns == 1 ? 1 : LANES;
        blocks = (half - 1) / lanes + 1;
        down = new LineTransform(half, lanes);
        along = new LineTransform(columns, lanes);
        kernel = Butterflies.forRunsOf(lanes);
        twist = new Strip(half * lanes);
        for (int j = 0; j < half; j++) {
            Arrays.fill(twist.re(), j * lanes, (j + 1) * lanes, (float) StrictMath.cos(Math.PI / 2 * j / half));
            Arrays.fill(twist.im(), j * lanes, (j + 1) * lanes, (float) StrictMath.sin(Math.PI / 2 * j / half));
        }
        int longest = (Math.max(half, columns) + 1) * lanes;
        work = ThreadLocal.withInitial(() -> new Strip[] {new Strip(longest), new Strip(longest)});
    }

    int length() {
        return blocks * columns * lanes;
    }

    /** Returns whether a place in a spectrum holds a frequency. The last block may have lanes to spare. */
    boolean isUsed(int index) {
        return index / (columns * lanes) * lanes + index % lanes < half;
    }

    /** Transforms one plane of an array, times a factor, into the spectrum from a start on. */
    void forward(double[] values, Box box, int plane, double factor, Strip spectrum, int start) {
        Parallel.forRange((box.columns() - 1) / lanes + 1, 16L * half * lanes, (from, to) -> {
            Strip[] strips = work.get();
            for (int column = from * lanes; column < to * lanes; column += lanes) {
                int width = Math.min(lanes, box.columns() - column);
                strips[0].clear(0, half * lanes);
                for (int row = 0; row < box.rows(); row++) {
                    int j = box.row() + row;
                    float[] part = j < half ? strips[0].re() : strips[0].im();
                    int source = (plane * box.rows() + row) * box.columns() + column;
                    kernel.narrow(values, source, factor, part, (j < half ? j : j - half) * lanes, width);
                }
                kernel.multiply(strips[0], twist, 0, half * lanes);
                Strip done = down.forward(strips[0], strips[1]);
                for (int j = 0; j < half; j += lanes) {
                    int target = start + j * columns + (box.column() + column) * lanes;
                    transpose(done, j * lanes, spectrum, target, Math.min(lanes, half - j), width);
                }
            }
        });
        rows(spectrum, start, box.column(), box.columns(), true);
    }

    /** Transforms one plane back, and writes the part of it that lies in the box. The spectrum is overwritten. */
    void inverse(Strip spectrum, int start, double factor, Box box, int plane, double[] values) {
        rows(spectrum, start, 0, columns, false);
        Parallel.forRange((box.columns() - 1) / lanes + 1, 16L * half * lanes, (from, to) -> {
            Strip[] strips = work.get();
            for (int column = from * lanes; column < to * lanes; column += lanes) {
                int width = Math.min(lanes, box.columns() - column);
                if (width < lanes) {
                    strips[0].clear(0, half * lanes);
                }
                for (int j = 0; j < half; j += lanes) {
                    int source = start + j * columns + (box.column() + column) * lanes;
                    transpose(spectrum, source, strips[0], j * lanes, width, Math.min(lanes, half - j));
                }
                Strip done = down.inverse(strips[0], strips[1]);
                kernel.multiply(done.swapped(), twist, 0, half * lanes);
                for (int row = 0; row < box.rows(); row++) {
                    int j = box.row() + row;
                    int target = (plane * box.rows() + row) * box.columns() + column;
                    kernel.widen(
                            j < half ? done.re() : done.im(),
                            (j < half ? j : j - half) * lanes,
                            factor,
                            values,
                            target,
                            width);
                }
            }
        });
    }

    /** Transforms along the rows, of which only some columns have been written. */
    private void rows(Strip spectrum, int start, int first, int count, boolean forward) {
        Parallel.forRange(columns == 1 ? 0 : blocks, 16L * columns * lanes, (from, to) -> {
            Strip[] strips = work.get();
            for (int block = from; block < to; block++) {
                int at = start + block * columns * lanes;
                strips[0].clear(0, first * lanes);
                spectrum.copy(at + first * lanes, strips[0], first * lanes, count * lanes);
                strips[0].clear((first + count) * lanes, columns * lanes);
                Strip done = forward ? along.forward(strips[0], strips[1]) : along.inverse(strips[0], strips[1]);
                done.copy(0, spectrum, at, columns * lanes);
            }
        });
    }

    /**
     * Transposes a block of {@code height} rows and {@code width} columns. Both arrays have rows of {@code lanes}
     * values.
     */
    private static void transpose(Strip in, int from, Strip out, int to, int height, int width) {
        transpose(in.re(), from, out.re(), to, height, width);
        transpose(in.im(), from, out.im(), to, height, width);
    }

    private static void transpose(float[] in, int from, float[] out, int to, int height, int width) {
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                out[to + column * LANES + row] = in[from + row * LANES + column];
            }
        }
    }
}
