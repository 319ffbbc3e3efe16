package io.dualflow.modalities.ct.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.modalities.ct.geometry.ObjectExtent;
import io.dualflow.modalities.ct.scan.Rows;
import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Subtracts the {@link Stripes} and the {@link Ripple} that uneven bins draw down a sinogram, and that become rings in
 * the image.
 */
public final class RingsProvider implements CorrectionProvider {
    /** With fewer views, the object's own detail does not average out. */
    private static final int FEWEST_VIEWS = 16;

    /**
     * The views are averaged in this number of consecutive groups. A stripe is in every group, and a detail of the
     * object in few.
     */
    private static final int RUNS = 8;

    @Override
    public String name() {
        return "rings";
    }

    @Override
    public String description() {
        return "Subtracts the offsets of uneven bins from a sinogram.";
    }

    @Override
    public Correction create(Arguments arguments) {

        return data -> {
            int rows = Rows.count(data);
            int[] shape = data.shape();
            if (shape[0] < FEWEST_VIEWS) {
                return new Correction.Mended(
                        data, "Not tried: under " + FEWEST_VIEWS + " views, stripes cannot be told from the object.");
            }
            int bins = shape[shape.length - 1];
            double[] stripes = new double[rows * bins];
            Rows.each(
                    data, (row, index) -> System.arraycopy(stripes(Sinogram.of(row)), 0, stripes, index * bins, bins));
            double[] mended = new Sinogram(shape[0], stripes.length, data.values())
                    .less(stripes)
                    .values();
            int worst = IntStream.range(0, stripes.length)
                    .reduce(0, (a, b) -> Math.abs(stripes[b]) > Math.abs(stripes[a]) ? b : a);
            return new Correction.Mended(
                    data.withSamples(new DenseArray(data.shape(), mended), data.weights()),
                    stripes[worst] == 0
                            ? "None found."
                            : String.format(
                                    Locale.ROOT,
                                    "Subtracted stripes of %.2g in the root mean square; the largest is %.2g, in bin %d%s.",
                                    Space.of(stripes.length).norm(stripes) / Math.sqrt(stripes.length),
                                    stripes[worst],
                                    worst % bins,
                                    rows == 1 ? "" : " of row " + worst / bins));
        };
    }

    private static double[] stripes(Sinogram sinogram) {
        Sinogram shortRuns = sinogram.pooled(2 * RUNS);
        double trust = agreement(Stripes.of(half(shortRuns, 0)), Stripes.of(half(shortRuns, 1)));
        double[] stripes = Arrays.stream(Stripes.of(sinogram.pooled(RUNS)))
                .map(stripe -> trust * stripe)
                .toArray();
        double[] ripple = Ripple.of(
                sinogram.pooled(Math.min(sinogram.views(), 4 * RUNS)).less(stripes), ObjectExtent.of(sinogram));
        Arrays.setAll(stripes, bin -> stripes[bin] + ripple[bin]);
        return stripes;
    }

    /** Returns every other group of views. */
    private static Sinogram half(Sinogram runs, int first) {
        int bins = runs.bins();
        double[] all = runs.values();
        return new Sinogram(
                RUNS,
                bins,
                IntStream.range(0, all.length)
                        .filter(i -> i / bins % 2 == first)
                        .mapToDouble(i -> all[i])
                        .toArray());
    }

    /** Returns the share of their mean that two estimates have in common, which is near 0 if both are only noise. */
    private static double agreement(double[] one, double[] other) {
        Space space = Space.of(one.length);
        double common = space.inner(one, other);
        return common > 0 ? 4 * common / (space.inner(one, one) + space.inner(other, other) + 2 * common) : 0;
    }
}
