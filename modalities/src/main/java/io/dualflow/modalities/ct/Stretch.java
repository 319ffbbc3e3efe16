package io.dualflow.modalities.ct;

/** The rows or the slices from {@code first} to {@code last}, both included. */
record Stretch(int first, int last) {

    int length() {
        return last - first + 1;
    }

    /** Returns the whole numbers that cover an interval, as far as they lie in this stretch. One always does. */
    Stretch covering(double from, double to) {
        return new Stretch(clamp(Math.floor(from)), clamp(Math.ceil(to)));
    }

    private int clamp(double place) {
        return (int) Math.max(first, Math.min(last, place));
    }
}
