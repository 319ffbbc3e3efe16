package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the center from opposite rays. A line through the object is measured twice, from opposite sides, at bins that
 * are mirrored about the center, so the center is where such pairs match best.
 */
final class OppositeRayMatcher {
    /**
     * The widest steps between views, in degrees, for interpolating between two views and for extrapolating past them.
     * Over wider steps, features move too far.
     */
    private static final double LARGEST_GAP = 12;

    private static final double LARGEST_REACH = 2.5;

    /** More pairs than this cost time and add no accuracy. */
    private static final int MOST_PAIRS = 24;

    /** Mirrored views must overlap in this share of the detector, since a sliver matches anything. */
    private static final double LEAST_OVERLAP = 0.15;

    /** A best match is rejected as chance if it leaves more than this fraction of the variance. */
    private static final double WORST_MATCH = 0.2;

    private final Views views;
    private final double[] angles;
    private final int bins;
    private final List<Pair> pairs;

    /**
     * Where the rays of one view are measured again from the opposite side. The index into both arrays is twice the
     * bin's signed distance from the center, plus the number of bins.
     *
     * @param before the first of the two views between which the opposite ray lies, or −1 if there is none
     * @param share the weight of the second of those views
     */
    private record Pair(int view, int[] before, double[] share) {}

    /**
     * The best center.
     *
     * @param error the standard error that noise gives the center
     * @param mismatch the squared difference of mirrored rays over their variance: 0 for a match, about 1 for none
     */
    record Match(double center, double mismatch, double error) {}

    /**
     * Pairs each ray with its opposite.
     *
     * @param distance from the source to the detector, in bins: infinite for parallel rays, and negative to reverse the
     *     rotation
     */
    OppositeRayMatcher(Views views, double distance) {
        this.views = views;
        angles = views.degrees();
        bins = views.bins();
        int[] paired = IntStream.range(0, angles.length)
                .filter(view -> locate(angles[view] + 180) >= 0)
                .toArray();
        int stride = Math.max(1, (paired.length + MOST_PAIRS - 1) / MOST_PAIRS);
        pairs = IntStream.range(0, paired.length)
                .filter(i -> i % stride == 0)
                .mapToObj(i -> pair(paired[i], distance))
                .toList();
    }

    private Pair pair(int view, double distance) {
        Pair pair = new Pair(view, new int[2 * bins], new double[2 * bins]);
        for (int k = 0; k < 2 * bins; k++) {
            double turn = angles[view] + 180 - 2 * Math.toDegrees(Math.atan((k - bins) / 2.0 / distance));
            int before = locate(turn);
            pair.before()[k] = before;
            pair.share()[k] = before < 0 ? 0 : (wrapped(turn) - angles[before]) / (angles[before + 1] - angles[before]);
        }
        return pair;
    }

    /** Returns whether more views have an opposite than the two at each end of a half turn. */
    boolean hasManyPairs() {
        return pairs.size() > 4;
    }

    Optional<Match> best() {
        // Centers are tried at multiples of half a bin. Bins then mirror onto bins, and no interpolation favors one
        // center.
        int least = (int) Math.max(2, LEAST_OVERLAP * bins);
        double[] mismatch = new double[Math.max(0, 2 * (bins - least) - 1)];
        Parallel.forRange(mismatch.length, 10L * bins * pairs.size(), (from, to) -> {
            for (int i = from; i < to; i++) {
                mismatch[i] = mismatch(least + i);
            }
        });
        int best = IntStream.range(0, mismatch.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> mismatch[i]))
                .orElse(0);
        if (best == 0 || best == mismatch.length - 1 || !(mismatch[best] < WORST_MATCH)) {
            return Optional.empty();
        }
        double bend = mismatch[best - 1] - 2 * mismatch[best] + mismatch[best + 1];
        double shift = bend > 0 ? (mismatch[best - 1] - mismatch[best + 1]) / (2 * bend) : 0;
        double error = Math.sqrt(2 * mismatch[best] / (curvature(mismatch, best) * bins)) / 2;
        return Optional.of(new Match((least + best + shift) / 2, mismatch[best], error))
                .filter(match -> Double.isFinite(match.center()));
    }

    /**
     * Returns the second derivative of the mismatch, over the width within which it doubles. Between neighboring
     * centers, a smooth object changes the mismatch less than noise does, and the deepest dip would pass for a sharp
     * minimum.
     */
    private static double curvature(double[] mismatch, int best) {
        int reach = 1;
        while (reach < Math.min(best, mismatch.length - 1 - best)
                && mismatch[best - reach] + mismatch[best + reach] < 4 * mismatch[best]) {
            reach++;
        }
        return (mismatch[best - reach] - 2 * mismatch[best] + mismatch[best + reach]) / (reach * reach);
    }

    private double mismatch(int twiceCenter) {
        double[][] rows = views.rows();
        double count = 0;
        double sum = 0;
        double squares = 0;
        double differences = 0;
        for (Pair pair : pairs) {
            for (int bin = Math.max(0, twiceCenter - bins + 1); bin <= Math.min(bins - 1, twiceCenter); bin++) {
                int k = 2 * bin - twiceCenter + bins;
                int before = pair.before()[k];
                if (before >= 0) {
                    double share = pair.share()[k];
                    double opposite =
                            (1 - share) * rows[before][twiceCenter - bin] + share * rows[before + 1][twiceCenter - bin];
                    double own = rows[pair.view()][bin];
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

    /** Returns the first of two neighboring views from which this direction can be interpolated, or −1. */
    private int locate(double direction) {
        double angle = wrapped(direction);
        int found = Arrays.binarySearch(angles, angle);
        int before = Math.max(0, Math.min(angles.length - 2, found >= 0 ? found : -found - 2));
        if (angles.length < 2 || angles[before + 1] == angles[before]) {
            return -1;
        }
        double step = angles[before + 1] - angles[before];
        double nearest = Math.min(Math.abs(angle - angles[before]), Math.abs(angle - angles[before + 1]));
        boolean between = angle >= angles[before] && angle <= angles[before + 1];
        return nearest < 1e-3 * step || (step <= (between ? LARGEST_GAP : LARGEST_REACH) && nearest < 1.01 * step)
                ? before
                : -1;
    }
}
