package io.dualflow.operators.tomography.kernel;

import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;

/**
 * Integrates along rays that run closer to one axis of the image than to the other, with one look-up for each edge that
 * they cross.
 *
 * <p>Call the lines along that axis strips, and let {@code C(j, r)} be the integral of strip {@code j} up to {@code r}.
 * A ray collects {@code C} where it leaves a strip, less {@code C} where it entered. So an edge crossed at {@code r}
 * adds {@code ±(C(j − 1, r) − C(j, r))}, which is linear within a pixel and is read from a table. These are exact line
 * lengths, and a ray crosses about a third as many such edges as it meets pixels. The differences need double
 * precision.
 */
public final class Crossings {

    /** Positions along a strip are fixed-point numbers with 40 fractional bits, so that they add up exactly. */
    private static final int PLACES = 40;

    private static final double ONE = 1L << PLACES;

    /** Strips that are columns are read in blocks, so that each cache line of the image is used whole. */
    private static final int BLOCK = 16;

    private final boolean steep;
    private final int strips;
    private final int length;

    /** For each edge, its values at 0 to {@code length}, with a spare place at each end for rounding. */
    private final double[] table;

    /** The integral of each whole strip, between two empty ones. */
    private final double[] totals;

    /**
     * A ray's way through the strips.
     *
     * @param first the lowest edge that it crosses
     * @param count how many it crosses
     * @param place where it crosses the lowest, counted from the spare place
     * @param step from there to where it crosses the next
     * @param left the total that it collects; if it runs along an edge, half of this one and half of {@code right}
     * @param length within one pixel of a strip
     */
    public record Path(boolean steep, int first, int count, long place, long step, int left, int right, double length) {

        public static Path of(Ray ray, PixelGrid grid) {
            int strips = ray.steep() ? grid.columns() : grid.rows();
            int length = ray.steep() ? grid.rows() : grid.columns();
            double enters = ray.middle(-0.5);
            double leaves = ray.middle(length - 0.5);
            if (Math.abs(leaves - enters) < Ray.LEAST_WIDTH) {
                return new Path(
                        ray.steep(),
                        0,
                        0,
                        0,
                        0,
                        total(enters - Ray.LEAST_WIDTH, strips),
                        total(enters + Ray.LEAST_WIDTH, strips),
                        ray.length());
            }
            int first = total(Math.min(enters, leaves), strips);
            int last = total(leaves, strips);
            int count = total(Math.max(enters, leaves), strips) - first;
            long place = count == 0 ? 0 : Math.round(((first - enters) / ray.slope() + 1) * ONE);
            long step = Math.round(Math.max(-length, Math.min(length, 1 / ray.slope())) * ONE);
            return new Path(ray.steep(), first, count, place, step, last, last, ray.length());
        }

        /** Returns the index of the total at a position, which is also that of the next edge. */
        private static int total(double position, int strips) {
            return (int) Math.max(0, Math.min(strips + 1, Math.floor(position) + 1));
        }
    }

    /** The strips of steep rays are the columns. */
    public Crossings(PixelGrid grid, boolean steep) {
        this.steep = steep;
        strips = steep ? grid.columns() : grid.rows();
        length = steep ? grid.rows() : grid.columns();
        table = new double[(strips + 1) * (length + 3)];
        totals = new double[strips + 2];
    }

    private int origin(int edge) {
        return edge * (length + 3);
    }

    public void load(double[] image) {
        int along = steep ? strips : 1;
        int across = steep ? 1 : length;
        Parallel.forRange(strips + 1, 2L * length, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                Arrays.fill(table, origin(edge), origin(edge) + 2, 0);
            }
            int block = steep ? BLOCK : length;
            for (int first = 0; first < length; first += block) {
                int last = Math.min(length, first + block);
                for (int edge = from; edge < to; edge++) {
                    int at = origin(edge) + 2;
                    double sum = table[at + first - 1];
                    for (int i = first; i < last; i++) {
                        int pixel = i * along + edge * across;
                        sum += (edge > 0 ? image[pixel - across] : 0) - (edge < strips ? image[pixel] : 0);
                        table[at + i] = sum;
                    }
                    table[at + last] = sum;
                }
            }
        });
        totals[0] = 0;
        totals[strips + 1] = 0;
        for (int strip = 0; strip < strips; strip++) {
            totals[strip + 1] = totals[strip] - table[origin(strip) + length + 1];
        }
    }

    public double integrate(Path path) {
        double sum = 0;
        long place = path.place();
        int origin = origin(path.first());
        for (int k = 0; k < path.count(); k++, origin += length + 3, place += path.step()) {
            int at = origin + (int) (place >> PLACES);
            sum += table[at] + (table[at + 1] - table[at]) * fraction(place);
        }
        return path.length() * ((path.step() < 0 ? -sum : sum) + (totals[path.left()] + totals[path.right()]) / 2);
    }

    /**
     * Returns a position's fractional part, by making its bits the mantissa of 1.0. That is faster than a conversion.
     */
    private static double fraction(long place) {
        return Double.longBitsToDouble((place << (64 - PLACES) >>> 12) | 0x3FF0000000000000L) - 1;
    }

    /** The transpose of {@link #integrate} for all rays of this direction, and of the sums along the edges. */
    public void smear(Path[] paths, double[] sinogram) {
        Arrays.fill(totals, 0);
        for (int i = 0; i < paths.length; i++) {
            if (paths[i].steep() == steep) {
                totals[paths[i].left()] += paths[i].length() * sinogram[i] / 2;
                totals[paths[i].right()] += paths[i].length() * sinogram[i] / 2;
            }
        }
        // Each part looks at every ray, so there are no more parts than threads.
        int parts = Math.min(strips + 1, Parallel.threads());
        Parallel.forRange(parts, (long) paths.length * strips / parts / 4, (from, to) -> {
            int first = (int) ((strips + 1L) * from / parts);
            int last = (int) ((strips + 1L) * to / parts);
            Arrays.fill(table, origin(first), origin(last), 0);
            for (int i = 0; i < paths.length; i++) {
                if (paths[i].steep() == steep) {
                    smear(paths[i], sinogram[i], first, last);
                }
            }
            for (int edge = first; edge < last; edge++) {
                double sum = 0;
                for (int at = origin(edge + 1) - 1; at > origin(edge); at--) {
                    sum += table[at];
                    table[at] = sum;
                }
            }
        });
    }

    private void smear(Path path, double sample, int from, int to) {
        double value = (path.step() < 0 ? -sample : sample) * path.length();
        int first = Math.max(from, path.first());
        int last = Math.min(to, path.first() + path.count());
        long place = path.place() + (first - path.first()) * path.step();
        int origin = origin(first);
        for (int edge = first; edge < last; edge++, origin += length + 3, place += path.step()) {
            int at = origin + (int) (place >> PLACES);
            double beyond = value * fraction(place);
            table[at] += value - beyond;
            table[at + 1] += beyond;
        }
    }

    private double pixel(int strip, int i) {
        return table[origin(strip + 1) + 2 + i] - table[origin(strip) + 2 + i] + totals[strip + 1];
    }

    /** Writes the sum of what was smeared over the columns and over the rows. */
    public static void sum(Crossings columns, Crossings rows, double[] image) {
        int width = rows.length;
        Parallel.forRange(rows.strips, 2L * width, (from, to) -> {
            for (int first = 0; first < width; first += BLOCK) {
                int last = Math.min(width, first + BLOCK);
                for (int row = from; row < to; row++) {
                    for (int column = first; column < last; column++) {
                        image[row * width + column] = rows.pixel(row, column) + columns.pixel(column, row);
                    }
                }
            }
        });
    }
}
