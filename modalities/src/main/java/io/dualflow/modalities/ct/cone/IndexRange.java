package io.dualflow.modalities.ct.cone;

/** The rows or the slices from {@code first} to {@code last}, both included. */
public record IndexRange(int first, int last) {

    public int length() {
        return last - first + 1;
    }

    /** Returns the smallest range that covers an interval, clipped to this range. The result is never empty. */
    public IndexRange covering(double from, double to) {
        return new IndexRange(clamp(Math.floor(from)), clamp(Math.ceil(to)));
    }

    private int clamp(double place) {
        return (int) Math.max(first, Math.min(last, place));
    }
}
