package io.dualflow.modalities.ct.scan;

/** What the ends of a detector see when the object does not cover them. */
public final class Air {
    /** Air is within this share of the brightest values, or as near to 0 once logged. */
    static final double SHARE = 0.7;

    /** The share of the detector, at each end, that is taken to see the least of the object. */
    private static final double EDGE = 0.03;

    private Air() {}

    public static int width(int bins) {
        return (int) Math.ceil(EDGE * bins);
    }

    public static boolean isAir(double integral, double deepest) {
        return integral <= (1 - SHARE) * deepest;
    }
}
