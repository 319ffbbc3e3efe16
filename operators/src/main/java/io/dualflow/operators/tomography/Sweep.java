package io.dualflow.operators.tomography;

import java.util.Arrays;
import java.util.List;

/**
 * Parallel rays that are at least a pixel apart along the lines. Shear the image by a whole number of pixels on each
 * line, and every ray stays in a column of its own, its cell. Then the cells of a line and the pixels of that line
 * are both consecutive in memory, and a product needs neither a stored matrix nor a gather.
 *
 * <p>A ray starts at {@code a + b < 2} within its cell, where {@code a} belongs to the ray and {@code b} to the line.
 * With its width it can reach the cell's own pixel and the next two.
 *
 * <p>The adjoint sums, for each pixel, what the rays leave beyond it, which only two rays leave in part. The pixels
 * are the differences of those sums, taken once for all sweeps.
 */
final class Sweep {
    final boolean steep;

    /** {@code a/(2 · width)} for each cell, between runs of {@link Lines#PAD} unused ones. */
    private final double[] phases;

    private final Ray first;
    private final double halfPerWidth;
    private final int firstCell;
    private final int[] samples;
    private final int[] cells;

    /** Takes the rays in rising order of start, with the index of each in the sinogram. */
    Sweep(List<Ray> rays, int[] samples) {
        this.samples = samples;
        first = rays.get(0);
        steep = first.steep();
        halfPerWidth = 0.5 / first.width();
        firstCell = (int) Math.floor(first.start()) - Lines.PAD;
        cells = new int[rays.size()];
        for (int i = 0; i < cells.length; i++) {
            // Rays exactly a pixel apart may round into one cell.
            cells[i] = Math.max((int) Math.floor(rays.get(i).start()) - firstCell, i == 0 ? 0 : cells[i - 1] + 1);
        }
        phases = new double[cells[cells.length - 1] + 1 + Lines.PAD];
        for (int i = 0; i < cells.length; i++) {
            phases[cells[i]] = (rays.get(i).start() - (firstCell + cells[i])) * halfPerWidth;
        }
    }

    /** Adds one line of the image to the sums of the cells. */
    void gather(SweepKernel kernel, Lines lines, int line, double[] sums, int at) {
        double position = first.slope() * line;
        int whole = (int) Math.floor(position);
        int shift = firstCell + whole;
        // The same cells make up a vector on every line, so a load finds the store before it whole.
        int from = Math.max(Lines.PAD, -2 - shift) & -SweepKernel.MOST_LANES;
        int to = Math.min(phases.length - Lines.PAD, lines.length - shift);
        kernel.gather(
                lines.values,
                lines.origin(line) + shift,
                phases,
                sums,
                at,
                from,
                to,
                edge(position - whole, 1),
                edge(position - whole, 2));
    }

    /** Adds to each pixel of one line, and to the place before the first, what the cells leave beyond it. */
    void scatter(SweepKernel kernel, Lines lines, int line, double[] values, int at) {
        double position = first.slope() * line;
        int whole = (int) Math.floor(position);
        int shift = firstCell + whole;
        int from = (Math.max(0, Lines.PAD + shift) & -SweepKernel.MOST_LANES) - 1 - shift;
        int to = Math.min(phases.length - Lines.PAD + 1, lines.length - shift);
        // Every ray lies beyond the pixels before the first cell.
        for (int pixel = -1; pixel < Math.min(from + shift, lines.length); pixel++) {
            lines.values[lines.origin(line) + pixel] += values[at + phases.length];
        }
        kernel.scatter(
                lines.values,
                lines.origin(line) + shift,
                phases,
                values,
                at,
                from,
                to,
                edge(position - whole, 1),
                edge(position - whole, 2));
    }

    /** Added to a phase, this gives half the share of the ray's interval that lies beyond an edge of its cell. */
    private double edge(double fraction, int edge) {
        return (fraction - edge) * halfPerWidth + 0.5;
    }

    /** Returns the room that the cells take: their values, and then their tails. */
    int room() {
        return 2 * phases.length;
    }

    void toSinogram(double[] sums, int at, double[] sinogram) {
        for (int i = 0; i < cells.length; i++) {
            sinogram[samples[i]] = first.length() * sums[at + cells[i]];
        }
    }

    /** A cell's tail is half its value, and the values of all cells after it. */
    void fromSinogram(double[] sinogram, double[] values, int at) {
        Arrays.fill(values, at, at + phases.length, 0);
        for (int i = 0; i < cells.length; i++) {
            values[at + cells[i]] = first.length() * sinogram[samples[i]];
        }
        double later = 0;
        for (int k = phases.length - 1; k >= 0; k--) {
            values[at + phases.length + k] = later + values[at + k] / 2;
            later += values[at + k];
        }
    }
}
