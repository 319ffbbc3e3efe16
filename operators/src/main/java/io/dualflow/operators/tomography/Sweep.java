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
 */
final class Sweep {
    final boolean steep;

    /** {@code a/width} for each cell, between runs of {@link Lines#PAD} unused ones. */
    final double[] phases;

    private final Ray first;
    private final int firstCell;
    private final int[] samples;
    private final int[] cells;

    /** Takes the rays in rising order of start, with the index of each in the sinogram. */
    Sweep(List<Ray> rays, int[] samples) {
        this.samples = samples;
        first = rays.get(0);
        steep = first.steep();
        firstCell = (int) Math.floor(first.start()) - Lines.PAD;
        cells = new int[rays.size()];
        for (int i = 0; i < cells.length; i++) {
            // Rays exactly a pixel apart may round into one cell.
            cells[i] = Math.max((int) Math.floor(rays.get(i).start()) - firstCell, i == 0 ? 0 : cells[i - 1] + 1);
        }
        phases = new double[cells[cells.length - 1] + 1 + Lines.PAD];
        for (int i = 0; i < cells.length; i++) {
            phases[cells[i]] = (rays.get(i).start() - (firstCell + cells[i])) / first.width();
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

    /** Adds the values of the cells to one line of the image. */
    void scatter(SweepKernel kernel, Lines lines, int line, double[] values, int at) {
        double position = first.slope() * line;
        int whole = (int) Math.floor(position);
        int shift = firstCell + whole;
        int from = (Math.max(0, Lines.PAD + shift) & -SweepKernel.MOST_LANES) - shift;
        int to = Math.min(phases.length - Lines.PAD + 2, lines.length - shift);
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

    /** Added to a phase, this gives the share of the ray's interval that lies beyond the given edge of its cell. */
    private double edge(double fraction, int edge) {
        return (fraction - edge) / first.width() + 1;
    }

    void toSinogram(double[] sums, int at, double[] sinogram) {
        for (int i = 0; i < cells.length; i++) {
            sinogram[samples[i]] = first.length() * sums[at + cells[i]];
        }
    }

    void fromSinogram(double[] sinogram, double[] values, int at) {
        Arrays.fill(values, at, at + phases.length, 0);
        for (int i = 0; i < cells.length; i++) {
            values[at + cells[i]] = first.length() * sinogram[samples[i]];
        }
    }
}
