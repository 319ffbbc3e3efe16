package io.dualflow.operators.tomography.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * Parallel rays that are at least a pixel apart along the lines. Shear the image by a whole number of pixels on each
 * line, and every ray stays in a column of its own, its cell. Then the cells of a line and the pixels of that line are
 * both consecutive in memory, and a product needs neither a stored matrix nor a gather.
 *
 * <p>A ray starts at {@code a + b < 2} within its cell, where {@code a} belongs to the ray and {@code b} to the line.
 * With its width it can reach the cell's own pixel and the next two.
 *
 * <p>The adjoint gives each pixel its own cell whole, and sums apart what the rays leave beyond it, which only two rays
 * do. That is moved on to the next pixel once for all sweeps.
 */
public final class Sweep {
    public final boolean steep;

    /** {@code a/(2 · width)} for each cell, between runs of {@link Lines#PAD} unused ones. */
    final float[] phases;

    /**
     * Two for each line. Added to a phase, each gives half the share of the ray's interval that lies beyond an edge of
     * its cell.
     */
    final float[] edges;

    /** For each line, the pixel of cell 0. */
    private final int[] shifts;

    private final Ray first;

    private final int[] samples;
    private final int[] cells;

    /** Takes the rays in rising order of start, with the index of each in the sinogram. */
    public Sweep(List<Ray> rays, int[] samples, int lines) {
        this.samples = samples;
        first = rays.get(0);
        steep = first.steep();
        double halfPerWidth = 0.5 / first.width();
        int firstCell = (int) Math.floor(first.start()) - Lines.PAD;
        cells = new int[rays.size()];
        for (int i = 0; i < cells.length; i++) {
            // Rays exactly a pixel apart may round into one cell.
            cells[i] = Math.max((int) Math.floor(rays.get(i).start()) - firstCell, i == 0 ? 0 : cells[i - 1] + 1);
        }
        phases = new float[cells[cells.length - 1] + 1 + Lines.PAD];
        for (int i = 0; i < cells.length; i++) {
            phases[cells[i]] = (float) ((rays.get(i).start() - (firstCell + cells[i])) * halfPerWidth);
        }
        shifts = new int[lines];
        edges = new float[2 * lines];
        for (int line = 0; line < lines; line++) {
            double position = first.slope() * line;
            int whole = (int) Math.floor(position);
            shifts[line] = firstCell + whole;
            edges[2 * line] = (float) ((position - whole - 1) * halfPerWidth + 0.5);
            edges[2 * line + 1] = (float) ((position - whole - 2) * halfPerWidth + 0.5);
        }
    }

    /** Adds a line of the image and the next to the sums of the cells. */
    public void gather(SweepKernel kernel, Lines lines, int line, float[] sums, int at) {
        int one = shifts[line];
        int two = shifts[line + 1];
        // The same cells make up a vector on every line, so a load finds the store before it whole.
        int from = Math.max(Lines.PAD, -2 - Math.max(one, two)) & -SweepKernel.MOST_LANES;
        int to = Math.min(phases.length - Lines.PAD, lines.length - Math.min(one, two));
        kernel.gather(
                lines.values, lines.origin(line) + one, lines.origin(line + 1) + two, this, line, sums, at, from, to);
    }

    /**
     * Adds the cells to a line and the next, and what they leave beyond each pixel, or beyond the place before the
     * first.
     */
    public void scatter(SweepKernel kernel, Lines lines, int line, float[] values, int at) {
        int one = shifts[line];
        int two = shifts[line + 1];
        int most = Math.max(one, two);
        int from = (Math.max(0, Lines.PAD + most) & -SweepKernel.MOST_LANES) - 1 - most;
        int to = Math.min(phases.length - Lines.PAD + 1, lines.length - Math.min(one, two));
        kernel.scatter(lines, lines.origin(line) + one, lines.origin(line + 1) + two, this, line, values, at, from, to);
    }

    /** Returns the number of array elements that the cells take. */
    public int room() {
        return phases.length;
    }

    public void toSinogram(float[] sums, int at, double unit, double[] sinogram) {
        for (int i = 0; i < cells.length; i++) {
            sinogram[samples[i]] = unit * first.length() * sums[at + cells[i]];
        }
    }

    public void fromSinogram(double[] sinogram, double unit, float[] values, int at) {
        Arrays.fill(values, at, at + phases.length, 0);
        double scale = first.length() / unit;
        for (int i = 0; i < cells.length; i++) {
            values[at + cells[i]] = (float) (scale * sinogram[samples[i]]);
        }
    }
}
