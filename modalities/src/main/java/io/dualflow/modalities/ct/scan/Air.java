package io.dualflow.modalities.ct.scan;

/** Recognizes the bins at the ends of a detector that see air, and not the object. */
public final class Air {
    /**
     * An intensity is air if it is above this fraction of the brightest. A line integral is air if it is below the
     * remaining fraction of the largest.
     */
    static final double SHARE = 0.7;

    /** The fraction of the detector, at each end, in which air is looked for. */
    private static final double EDGE = 0.03;

    private Air() {}

    public static int width(int bins) {
        return (int) Math.ceil(EDGE * bins);
    }

    public static boolean isAir(double integral, double deepest) {
        return integral <= (1 - SHARE) * deepest;
    }
}
