package io.dualflow.modalities.ct;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the bin onto which the rotation axis projects.
 *
 * <p>A line through the object is measured twice, from opposite sides, at bins mirrored about the center. Where the
 * scan holds such pairs, or comes within one small step of them, the center is where they match best. Otherwise each
 * view's center of mass follows a sinusoid about the center, provided that the detector sees the whole object.
 */
final class CenterFinder {
    /** In degrees. Further than this, features move too far between views to interpolate or extrapolate. */
    private static final double LARGEST_STEP = 2.5;

    /** More pairs than this cost time and add no accuracy. */
    private static final int MOST_PAIRS = 24;

    /** Mirrored views must overlap in this share of the detector, since a sliver matches anything. */
    private static final double LEAST_OVERLAP = 0.15;

    /** A best match that leaves more than this share of the variance is chance. */
    private static final double WORST_MATCH = 0.2;

    /** In degrees. On a shorter arc the constant cannot be told from the sinusoid. */
    private static final double LEAST_ARC = 150;

    private final double[][] views;
    private final double[] angles;
    private final int bins;
    private final double detectorDistance;

    /** The distance from the source to the detector is in bins, and infinite for parallel rays. */
    CenterFinder(DenseArray sinogram, double[] degrees, double detectorDistance) {
        this.detectorDistance = detectorDistance;
        bins = sinogram.shape()[1];
        int[] order = IntStream.range(0, degrees.length)
                .boxed()
                .sorted(Comparator.comparingDouble(view -> degrees[view]))
                .mapToInt(Integer::intValue)
                .toArray();
        angles = Arrays.stream(order).mapToDouble(view -> degrees[view]).toArray();
        views = Arrays.stream(order)
                .mapToObj(view -> cleaned(sinogram.values(), view * bins))
                .toArray(double[][]::new);
    }

    /** Fills holes from the left, and takes a median of three against hot pixels. */
    private double[] cleaned(double[] values, int start) {
        double[] filled = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            filled[bin] = Double.isFinite(values[start + bin]) ? values[start + bin] : filled[Math.max(0, bin - 1)];
        }
        double[] view = new double[bins];
        Arrays.setAll(view, bin -> {
            double left = filled[Math.max(0, bin - 1)];
            double right = filled[Math.min(bins - 1, bin + 1)];
            return Math.max(Math.min(left, right), Math.min(Math.max(left, right), filled[bin]));
        });
        return view;
    }

    OptionalDouble find(boolean truncated) {
        OptionalDouble mirrored = byMirror();
        return mirrored.isPresent() || truncated ? mirrored : byMass();
    }

    private OptionalDouble byMirror() {
        int[] paired = IntStream.range(0, angles.length)
                .filter(view -> locate(angles[view] + 180) >= 0)
                .toArray();
        int stride = Math.max(1, (paired.length + MOST_PAIRS - 1) / MOST_PAIRS);
        int[] chosen = IntStream.range(0, paired.length)
                .filter(i -> i % stride == 0)
                .map(i -> paired[i])
                .toArray();
        // Twice the center is a whole number when bins mirror onto bins, so no interpolation favors one candidate.
        int least = (int) Math.max(2, LEAST_OVERLAP * bins);
        double[] mismatch = new double[Math.max(0, 2 * (bins - least) - 1)];
        Parallel.forRange(mismatch.length, 50L * bins * chosen.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                mismatch[i] = mismatch(chosen, least + i);
            }
        });
        int best = IntStream.range(0, mismatch.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> mismatch[i]))
                .orElse(0);
        if (best == 0 || best == mismatch.length - 1 || !(mismatch[best] < WORST_MATCH)) {
            return OptionalDouble.empty();
        }
        double bend = mismatch[best - 1] - 2 * mismatch[best] + mismatch[best + 1];
        double shift = bend > 0 ? (mismatch[best - 1] - mismatch[best + 1]) / (2 * bend) : 0;
        return OptionalDouble.of((least + best + shift) / 2);
    }

    /** Returns the squared difference of mirrored rays over their variance: 0 for a match, about 1 for none. */
    private double mismatch(int[] chosen, int twiceCenter) {
        double count = 0;
        double sum = 0;
        double squares = 0;
        double differences = 0;
        for (int view : chosen) {
            double turn = Double.NaN;
            int before = -1;
            for (int bin = Math.max(0, twiceCenter - bins + 1); bin <= Math.min(bins - 1, twiceCenter); bin++) {
                if (Double.isNaN(turn) || Double.isFinite(detectorDistance)) {
                    turn = angles[view]
                            + 180
                            - 2 * Math.toDegrees(Math.atan((bin - twiceCenter / 2.0) / detectorDistance));
                    before = locate(turn);
                }
                if (before >= 0) {
                    double share = (wrapped(turn) - angles[before]) / (angles[before + 1] - angles[before]);
                    double opposite = (1 - share) * views[before][twiceCenter - bin]
                            + share * views[before + 1][twiceCenter - bin];
                    double own = views[view][bin];
                    count += 2;
                    sum += own + opposite;
                    squares += own * own + opposite * opposite;
                    differences += (own - opposite) * (own - opposite);
                }
            }
        }
        double variance = squares - sum * sum / count;
        return count >= LEAST_OVERLAP * bins && variance > 0 ? differences / variance : Double.POSITIVE_INFINITY;
    }

    /** Returns the same direction within the turn that is centered on the scan. */
    private double wrapped(double angle) {
        double middle = (angles[0] + angles[angles.length - 1]) / 2;
        return angle - 360 * Math.rint((angle - middle) / 360);
    }

    /** Returns the first of two neighboring views from which this direction can be had, or −1. */
    private int locate(double direction) {
        double angle = wrapped(direction);
        int found = Arrays.binarySearch(angles, angle);
        int before = Math.max(0, Math.min(angles.length - 2, found >= 0 ? found : -found - 2));
        if (angles.length < 2 || angles[before + 1] == angles[before]) {
            return -1;
        }
        double step = angles[before + 1] - angles[before];
        double nearest = Math.min(Math.abs(angle - angles[before]), Math.abs(angle - angles[before + 1]));
        return nearest < 1e-3 * step || (step <= LARGEST_STEP && nearest < 1.01 * step) ? before : -1;
    }

    private OptionalDouble byMass() {
        if (angles.length < 4 || angles[angles.length - 1] - angles[0] < LEAST_ARC) {
            return OptionalDouble.empty();
        }
        double[] ones = new double[angles.length];
        Arrays.fill(ones, 1);
        double[] cosines = Arrays.stream(angles)
                .map(angle -> Math.cos(Math.toRadians(angle)))
                .toArray();
        double[] sines = without(
                Arrays.stream(angles)
                        .map(angle -> Math.sin(Math.toRadians(angle)))
                        .toArray(),
                cosines);
        double[] constant = without(without(ones, cosines), sines);
        double air = Quantile.of(
                Arrays.stream(views).flatMapToDouble(view -> DoubleStream.of(view[0], view[bins - 1])), 0.5);
        double[] centers = Arrays.stream(views)
                .mapToDouble(view -> IntStream.range(0, bins)
                                .mapToDouble(bin -> bin * (view[bin] - air))
                                .sum()
                        / (Arrays.stream(view).sum() - bins * air))
                .toArray();
        Space space = Space.of(angles.length);
        double center = space.inner(constant, centers) / space.inner(constant, constant);
        return center > 0 && center < bins - 1 ? OptionalDouble.of(center) : OptionalDouble.empty();
    }

    /** Returns the part of a vector that is orthogonal to another. */
    private static double[] without(double[] vector, double[] other) {
        Space space = Space.of(vector.length);
        double share = space.inner(vector, other) / space.inner(other, other);
        return IntStream.range(0, vector.length)
                .mapToDouble(i -> vector[i] - share * other[i])
                .toArray();
    }
}
