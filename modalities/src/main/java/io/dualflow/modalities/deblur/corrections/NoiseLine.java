package io.dualflow.modalities.deblur.corrections;

import io.dualflow.core.Data;
import io.dualflow.modalities.stats.Neighborhood;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the variance of a camera's samples grows with the light: {@code variance = slope · (value − root)}. The slope is
 * the counts for each photon, and the root lies a little below the camera's offset, by the read noise's variance over
 * the slope.
 *
 * <p>Fourth differences along both axes of a plane cancel a blurred scene, and leave the noise. Patches are grouped by
 * the samples around them, whose noise is not their own; grouped by their own mean, they would give too flat a line.
 *
 * @param darkest the variance in the darkest group, below which the line is not followed
 * @param rootError the standard error of the root
 */
public record NoiseLine(double slope, double root, double rootError, double darkest) {
    private static final double[] DIFFERENCE = {0, 1, -4, 6, -4, 1, 0};
    private static final int REACH = DIFFERENCE.length / 2;
    private static final int MOST_PATCHES = 1 << 16;
    private static final int MOST_GROUPS = 32;

    /** The fewest patches in a group. They give the group's variance to about a tenth. */
    private static final int LEAST_GROUP = 200;

    /**
     * A patch is an outlier, such as a hot pixel or an edge, if its square exceeds this multiple of the group's median.
     * That is about 5σ.
     */
    private static final double OUTLIER = 50;

    /** The number of standard errors from which an estimate counts as significant. */
    private static final double SIGNIFICANT = 6;

    /** The least ratio of the brightest group's variance to the darkest's. Below it, weighting gains nothing. */
    private static final double WORTHWHILE = 2;

    /**
     * The most photons that a pixel can hold. Data whose noise implies more were smoothed, and their errors come mostly
     * from the PSF.
     */
    private static final double FULL_WELL = 1e5;

    private record Patch(double around, double mean, double square) {}

    /** Fits the line, or returns nothing if the data have too few usable patches. */
    public static Optional<NoiseLine> of(Data data) {
        List<Patch> patches = patches(data);
        patches.sort(Comparator.comparingDouble(Patch::around));
        int count = Math.min(MOST_GROUPS, patches.size() / LEAST_GROUP);
        List<Patch> groups = IntStream.range(0, count)
                .mapToObj(group ->
                        pooled(patches.subList(patches.size() * group / count, patches.size() * (group + 1) / count)))
                .filter(group -> group.square() > 0)
                .toList();
        return groups.size() < 3 ? Optional.empty() : Optional.of(fitted(groups, patches.size() / count));
    }

    private static List<Patch> patches(Data data) {
        Neighborhood neighborhood = Neighborhood.of(data);
        double[] values = data.values();
        int down = neighborhood.rows() > 2 * REACH ? REACH : 0;
        double top = IntStream.range(0, values.length)
                .filter(i -> data.weight(i) > 0)
                .mapToDouble(i -> values[i])
                .max()
                .orElse(0);
        List<Patch> patches = new ArrayList<>();
        int count = Math.min(values.length, MOST_PATCHES);
        for (int k = 0; k < count; k++) {
            int center = (int) ((long) k * values.length / count);
            if (neighborhood.isInside(center, down, REACH)) {
                patch(data, center, down, neighborhood.columns(), top).ifPresent(patches::add);
            }
        }
        return patches;
    }

    /**
     * Returns a patch's statistics, or nothing if it may be clipped or is constant, as padding is. Such a patch does
     * not show the noise.
     */
    private static Optional<Patch> patch(Data data, int center, int down, int columns, double top) {
        double around = 0;
        double difference = 0;
        double mean = 0;
        double norm = 0;
        boolean level = true;
        for (int row = -down; row <= down; row++) {
            for (int column = -REACH; column <= REACH; column++) {
                int index = center + row * columns + column;
                double value = data.values()[index];
                if (data.weight(index) == 0 || value == top) {
                    return Optional.empty();
                }
                double tap = DIFFERENCE[REACH + row] * DIFFERENCE[REACH + column];
                around += tap == 0 ? value : 0;
                difference += tap * value;
                mean += tap * tap * value;
                norm += tap * tap;
                level &= value == data.values()[center];
            }
        }
        return level ? Optional.empty() : Optional.of(new Patch(around, mean / norm, difference * difference / norm));
    }

    private static Patch pooled(List<Patch> group) {
        double cut =
                OUTLIER * group.stream().mapToDouble(Patch::square).sorted().toArray()[group.size() / 2];
        List<Patch> kept = group.stream().filter(patch -> patch.square() <= cut).toList();
        return new Patch(
                0,
                kept.stream().mapToDouble(Patch::mean).average().orElseThrow(),
                kept.stream().mapToDouble(Patch::square).average().orElseThrow());
    }

    /**
     * Fits the line by least squares on relative errors. The standard errors come from the observed scatter, so that a
     * scene's texture does not pass for a significant slope.
     */
    private static NoiseLine fitted(List<Patch> groups, int each) {
        ToDoubleFunction<ToDoubleFunction<Patch>> sum = term -> groups.stream()
                .mapToDouble(group -> term.applyAsDouble(group) / Math.pow(group.square(), 2))
                .sum();
        double total = sum.applyAsDouble(group -> 1);
        double mean = sum.applyAsDouble(Patch::mean) / total;
        double variance = sum.applyAsDouble(Patch::square) / total;
        double spread = sum.applyAsDouble(group -> Math.pow(group.mean() - mean, 2));
        double slope = sum.applyAsDouble(group -> (group.mean() - mean) * group.square()) / spread;
        double scatter = Math.max(
                2.0 / each,
                sum.applyAsDouble(group -> Math.pow(group.square() - variance - slope * (group.mean() - mean), 2))
                        / (groups.size() - 2));
        double darkest = groups.get(0).square();
        double brightest = variance + slope * (groups.get(groups.size() - 1).mean() - mean);
        if (!(slope > SIGNIFICANT * Math.sqrt(scatter / spread)
                && brightest > WORTHWHILE * darkest
                && brightest < FULL_WELL * slope * slope)) {
            return new NoiseLine(
                    0,
                    0,
                    0,
                    groups.stream().mapToDouble(Patch::square).average().orElseThrow());
        }
        double back = variance / slope;
        return new NoiseLine(
                slope, mean - back, Math.sqrt(scatter * (1 / total + back * back / spread)) / slope, darkest);
    }

    /** Returns whether the variance clearly grows with the light. If not, the line is flat. */
    public boolean isPhotonLimited() {
        return slope > 0;
    }

    /** Returns whether a value is too far below 0 to be noise on no light. */
    public boolean isBelowDark(double value) {
        return value < -SIGNIFICANT * Math.sqrt(darkest);
    }

    double variance(double value) {
        return Math.max(darkest, slope * (value - root));
    }

    /**
     * Returns a lower bound on the camera's offset. Subtracting too little leaves a faint background, but subtracting
     * too much leaves negative data that cannot be fitted.
     */
    public double leastOffset() {
        return root > SIGNIFICANT * rootError ? root - 2 * rootError : 0;
    }
}
